package dev.lineclear.launcher.ts2;

import dev.lineclear.launcher.ts2.Ts2Simulation.Item;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutMistakes;
import dev.lineclear.model.layout.file.LayoutReader;
import java.nio.file.Path;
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
        try {
            return convert(new Ts2Simulation(file.text()));
        } catch (LayoutMistakes e) {
            throw new BadInput(
                    file.name() + ": its track cannot be worked safely here: "
                            + e.mistakes().get(0).cause(),
                    e);
        } catch (BadInput e) {
            throw new BadInput(file.name() + ": " + e.reason(), e);
        }
    }

    /** The same, from a JSON file or from a {@code .ts2}, which is a zip with one in it. */
    public static Ts2Import read(Path file) {
        return of(Ts2Archive.read(file));
    }

    private static Ts2Import convert(Ts2Simulation simulation) {
        IdGenerator ids = new IdGenerator();
        LeftOut leftOut = new LeftOut();
        TrackPieces track = new TrackPieces(simulation, ids);
        Ts2Signalling signalling = new Ts2Signalling(simulation, track, ids, leftOut);
        Ts2Services services = new Ts2Services(simulation, leftOut);
        track.makeRoomAtEdges(services.longestMetres());
        services.makeRoomInPlatforms(track, leftOut);
        LayoutWriter writer = new LayoutWriter(simulation, track, signalling, services, ids);

        String yaml = writer.yaml(
                RouteChoices.of(List.copyOf(read(writer.yaml(RouteChoices.NONE)).routes()), signalling, leftOut));
        Layout layout = read(yaml);
        TimetableWriter timetable =
                new TimetableWriter(services, track, new ServiceTimes(layout, writer.tiplocs, leftOut), leftOut);
        noteTheRest(simulation, leftOut);
        return new Ts2Import(yaml, layout, timetable.csv(), signalling.routes(), timetable.trains(), leftOut.lines());
    }

    private static Layout read(String yaml) {
        return LayoutReader.read(new TextFile("the layout", yaml));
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
