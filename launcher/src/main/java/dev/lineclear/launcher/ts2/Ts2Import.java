package dev.lineclear.launcher.ts2;

import dev.lineclear.launcher.internal.importing.Archive;
import dev.lineclear.launcher.internal.importing.IdGenerator;
import dev.lineclear.launcher.internal.importing.Imported;
import dev.lineclear.launcher.internal.importing.LayoutWriter;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.ts2.Ts2Simulation.Item;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/**
 * Converts a TS2 simulation file to a layout and its timetable.
 *
 * @param routes how many of the simulation's the layout has
 * @param leftOut what the simulation has that these do not
 */
public record Ts2Import(String yaml, Layout layout, String csv, int routes, int trains, List<String> leftOut) {
    /** Converts one, and reads the layout back so that it is known to be sound. */
    public static Ts2Import of(TextFile file) {
        return Imported.from(file.name(), () -> convert(new Ts2Simulation(file.text())));
    }

    /** The same, from a JSON file or from a {@code .ts2}, which is a zip with one in it. */
    public static Ts2Import read(Path file) {
        return of(Archive.read(file, zip -> unzip(file, zip), in -> TextFile.read(file.toString(), in)));
    }

    private static TextFile unzip(Path file, Archive zip) throws IOException {
        String entry = zip.names(".json").stream()
                .min(Comparator.comparing(name -> !name.endsWith("simulation.json")))
                .orElseThrow(() -> new BadInput(file + ": this zip holds no simulation.json"));
        return TextFile.read(file.toString(), zip.open(entry));
    }

    private static Ts2Import convert(Ts2Simulation simulation) {
        IdGenerator ids = new IdGenerator();
        LeftOut leftOut = new LeftOut();
        TrackPieces track = new TrackPieces(simulation, ids);
        Ts2Signalling signalling = new Ts2Signalling(simulation, track, ids, leftOut);
        Ts2Services services = new Ts2Services(simulation, leftOut);
        track.makeRoomAtEdges(services.longestMetres());
        services.makeRoomInPlatforms(track, leftOut);
        Ts2Layout writer = new Ts2Layout(simulation, track, signalling, services, ids);

        String yaml = writer.yaml(leftOut);
        Layout layout = LayoutWriter.read(yaml);
        Ts2Timetable timetable =
                new Ts2Timetable(services, track, new ServiceTimes(layout, writer.tiplocs, leftOut), leftOut);
        noteTheRest(simulation, leftOut);
        return new Ts2Import(yaml, layout, timetable.csv(), signalling.routes(), timetable.trains(), leftOut.lines());
    }

    private static void noteTheRest(Ts2Simulation simulation, LeftOut leftOut) {
        for (Item item : simulation.items()) {
            if (item.type().equals("TextItem")) {
                leftOut.add("text in the drawing", item.text("name"));
            }
            if (!item.text("pairedTiId").isEmpty()) {
                leftOut.add("pairings of points, which are worked singly", item.id());
            }
            if (item.json().path("customProperties").valueStream().anyMatch(conditions -> !conditions.isEmpty())) {
                leftOut.add("signals' own conditions for their aspects", item.text("name"));
            }
        }
    }
}
