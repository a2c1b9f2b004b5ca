package dev.lineclear.launcher.generate;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.nio.file.Path;
import java.util.Map;

/**
 * Generates a railway that uses all five methods of working, as a layout file and its timetable. The same size gives
 * the same text.
 */
public record Generated(String yaml, String csv) {
    public static final int BRITAINS_BOXES = 700;
    public static final int BRITAINS_TRAINS = 20_000;
    public static final int LEAST_BOXES = Network.LEAST_BOXES;

    /** A full timetable for any more would be too large a file to read. */
    public static final int MOST_BOXES = 1500;

    /** The hour in which most trains set off. */
    public static final int BUSIEST_HOUR = NetworkTimetable.BUSIEST_HOUR;

    /** With as many trains for each box as Britain has, or as many as there is room for. */
    public static Generated of(int boxes) {
        Network network = network(boxes);
        return new Generated(
                NetworkLayout.of(network), new NetworkTimetable(network).csv(boxes * BRITAINS_TRAINS / BRITAINS_BOXES));
    }

    public static Generated of(int boxes, int trains) {
        Network network = network(boxes);
        NetworkTimetable timetable = new NetworkTimetable(network);
        if (trains < 1 || trains > timetable.room()) {
            throw new BadInput(
                    boxes + " boxes have room for 1 to " + timetable.room() + " trains a day, not " + trains);
        }
        return new Generated(NetworkLayout.of(network), timetable.csv(trains));
    }

    private static Network network(int boxes) {
        if (boxes < LEAST_BOXES || boxes > MOST_BOXES) {
            throw new BadInput(
                    "a generated railway has from " + LEAST_BOXES + " to " + MOST_BOXES + " boxes, not " + boxes);
        }
        return new Network(boxes);
    }

    public long trains() {
        return csv.lines().skip(2).filter(row -> !row.endsWith(",")).count();
    }

    /** The text for this layout file, and for the timetable beside it. */
    public Map<Path, String> files(Path layout) {
        return Map.of(layout, yaml, LayoutFiles.timetableBeside(layout.toString()), csv);
    }
}
