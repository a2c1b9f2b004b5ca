package dev.lineclear.launcher.ts2;

import static java.util.stream.Collectors.toMap;

import dev.lineclear.launcher.ts2.Ts2Simulation.Item;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.file.LayoutMistakes;
import dev.lineclear.model.layout.file.LayoutReader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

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

    private static Ts2Import convert(Ts2Simulation simulation) {
        IdGenerator ids = new IdGenerator();
        LeftOut leftOut = new LeftOut();
        TrackPieces track = new TrackPieces(simulation, ids);
        Ts2Signalling signalling = new Ts2Signalling(simulation, track, ids, leftOut);
        LayoutWriter writer = new LayoutWriter(simulation, track, signalling, ids);
        Set<String> entries =
                signalling.ways.stream().map(Ts2Signalling.Way::entry).collect(Collectors.toSet());
        // A signal needs some route, so one that TS2 gave none keeps all that the track allows.
        String yaml = writer.yaml(read(writer.yaml(List.of())).routes().stream()
                .filter(route -> entries.contains(route.entry().text()) && !signalling.ways.contains(wayOf(route)))
                .toList());
        TimetableWriter timetable = new TimetableWriter(simulation, writer.tiplocs, leftOut);
        noteTheRest(simulation, leftOut);
        return new Ts2Import(
                yaml, read(yaml), timetable.csv(), signalling.routes(), timetable.trains(), leftOut.lines());
    }

    private static Layout read(String yaml) {
        return LayoutReader.read(new TextFile("the layout", yaml));
    }

    private static Ts2Signalling.Way wayOf(Route route) {
        return new Ts2Signalling.Way(
                route.entry().text(),
                route.points().entrySet().stream()
                        .collect(toMap(points -> points.getKey().text(), Map.Entry::getValue)));
    }

    private static void noteTheRest(Ts2Simulation simulation, LeftOut leftOut) {
        for (Item item : simulation.items()) {
            if (item.type().equals("PlatformItem") || item.type().equals("TextItem")) {
                leftOut.add("platforms and text in the drawing", item.text("name"));
            }
            if (!item.text("pairedTiId").isEmpty()) {
                leftOut.add("pairings of points, which are worked singly", item.id());
            }
            if (item.json().path("customProperties").valueStream().anyMatch(conditions -> !conditions.isEmpty())) {
                leftOut.add("signals' own conditions for their aspects", item.text("name"));
            }
        }
        simulation.json.path("routes").properties().stream()
                .filter(route -> Ts2Simulation.number(route.getValue(), "initialState") != 0)
                .forEach(route -> leftOut.add("routes that start set, and here start normal", route.getKey()));
        simulation
                .json
                .path("trains")
                .forEach(train -> leftOut.add(
                        "starting positions of trains, which are put on as their services need them",
                        Ts2Simulation.text(train, "serviceCode")));
        simulation
                .json
                .path("trainTypes")
                .propertyNames()
                .forEach(type -> leftOut.add("rates of acceleration and braking", type));
    }
}
