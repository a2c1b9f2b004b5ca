package dev.lineclear.launcher.internal.railos;

import dev.lineclear.launcher.internal.importing.IdGenerator;
import dev.lineclear.launcher.internal.importing.Imported;
import dev.lineclear.launcher.internal.importing.LayoutWriter;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.RouteChoices;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.layout.Layout;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts a RailOS railway to a layout, and its timetable if it has one. */
public final class RailOsImport {
    private RailOsImport() {}

    /** The file is a {@code .rly} or a zip, and the names are as {@code import railos} takes them. */
    public static Imported read(Path file, @Nullable String railwayName, @Nullable String timetableName) {
        LeftOut leftOut = new LeftOut();
        RailOsFiles files = RailOsFiles.read(file, railwayName, timetableName, leftOut);
        RailwayFile railway = new RailwayFile(files.railway(), leftOut);
        RailOsText timetable = files.timetable();
        List<Service> services =
                timetable == null ? List.of() : TimetableFile.read(timetable, railway::nameAt, leftOut);
        return Imported.from(
                files.railway().name(), () -> convert(files, railway, new Trains(services, leftOut), leftOut));
    }

    private static Imported convert(RailOsFiles files, RailwayFile railway, Trains trains, LeftOut leftOut) {
        IdGenerator ids = new IdGenerator();
        LeftOut added = new LeftOut();
        RailOsTrack track = new RailOsTrack(railway, leftOut);
        Places places = new Places(railway, track);
        Journeys journeys = new Journeys(trains, track, places, leftOut);
        StockSharing.share(trains.all);
        trains.giveHeadcodes();
        Signalling signalling = new Signalling(track, ids, added);
        new Provision(track, signalling, journeys).provide(trains, added);
        signalling.complete();
        track.makeRoomAtEdges(
                trains.all.stream().mapToInt(train -> train.metres).max().orElse(PlaceTrain.USUAL_LENGTH_METRES));

        LayoutWriter writer =
                new LayoutWriter("RailOS railway", files.title(), track, signalling.posts(), places.forLayout(), ids);
        String yaml =
                writer.yaml(new RouteChoices(List.of(), RouteChoices.unflanked(writer.possibleRoutes()), Map.of()));
        Layout layout = LayoutWriter.read(yaml);
        String csv = files.timetable() == null ? null : new RailOsTimetable(trains, journeys, track).csv();
        if (csv != null && csv.getBytes(StandardCharsets.UTF_8).length > TextFile.MAX_BYTES) {
            throw new BadInput("with every repeat, its timetable would be over the limit of "
                    + (TextFile.MAX_BYTES >> 20) + " MB");
        }
        return new Imported(
                yaml, layout, csv, layout.routes().size(), trains.all.size(), leftOut.lines(), added.lines());
    }
}
