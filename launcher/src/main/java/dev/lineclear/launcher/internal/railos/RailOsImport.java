package dev.lineclear.launcher.internal.railos;

import dev.lineclear.launcher.internal.importing.IdGenerator;
import dev.lineclear.launcher.internal.importing.Imported;
import dev.lineclear.launcher.internal.importing.LayoutWriter;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.RouteChoices;
import dev.lineclear.model.layout.Layout;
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
        IdGenerator ids = new IdGenerator();
        LeftOut added = new LeftOut();
        RailOsTrack track = new RailOsTrack(railway, leftOut);
        Places places = new Places(railway, track);
        Signalling signalling = new Signalling(track, ids, leftOut, added);
        signalling.complete();
        track.makeRoomAtEdges(40);
        LayoutWriter writer =
                new LayoutWriter("RailOS railway", files.title(), track, signalling.posts(), places.forLayout(), ids);
        return Imported.from(files.railway().name(), () -> {
            String yaml =
                    writer.yaml(new RouteChoices(List.of(), RouteChoices.unflanked(writer.possibleRoutes()), Map.of()));
            Layout layout = LayoutWriter.read(yaml);
            return new Imported(yaml, layout, null, layout.routes().size(), 0, leftOut.lines(), added.lines());
        });
    }
}
