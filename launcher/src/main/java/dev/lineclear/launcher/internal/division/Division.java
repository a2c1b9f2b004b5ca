package dev.lineclear.launcher.internal.division;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.internal.Characters;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.Timetable;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A railway that has been divided among boxes.
 *
 * @param trainsLost how many fewer of the timetable's trains can be planned than in one box
 */
public record Division(String yaml, Layout layout, List<Share> shares, long trainsLost) {
    private static final int LONGEST_ID = 30;

    /**
     * One box's part.
     *
     * @param places their names, the chief first
     * @param workPercent its part of the day's route setting
     */
    public record Share(BoxId id, String name, int signals, int points, List<String> places, long workPercent) {}

    /**
     * Divides a long-form layout that has one box. The timetable says where the work is, and where trains must stand.
     *
     * @throws BadInput if it cannot have so many boxes
     */
    public static Division of(String yaml, Timetable timetable, int boxes) {
        Layout whole = read(yaml);
        DayPlan plan = DayPlan.of(whole, timetable);
        Traffic traffic = new Traffic(plan);
        Districts districts = new Districts(whole, traffic, Boundaries.of(whole, traffic));
        Shares shares = new Shares(whole, traffic, districts);
        checkCount(boxes, shares.mostBoxes());
        int[] parts = shares.among(boxes);
        Map<Integer, Box> named =
                boxes == 1 ? Map.of(0, whole.boxes().iterator().next()) : boxesOf(parts, shares);
        String divided = boxes == 1
                ? yaml
                : new DividedLayout(whole, districts.boundaries(), joint -> boxOf(named, parts[districts.at(joint)]))
                        .from(yaml, List.copyOf(named.values()));
        Layout layout = read(divided);
        return new Division(
                divided,
                layout,
                named.entrySet().stream()
                        .map(box -> share(layout, box.getValue(), shares, parts, box.getKey()))
                        .toList(),
                plan.trains() - DayPlan.of(layout, timetable).trains());
    }

    private static BoxId boxOf(Map<Integer, Box> named, int part) {
        return requireNonNull(named.get(part)).id();
    }

    private static Layout read(String yaml) {
        return LayoutReader.read(new TextFile("the divided layout", yaml));
    }

    private static void checkCount(int boxes, int most) {
        if (boxes < 1 || boxes > most) {
            throw new BadInput("this railway cannot be divided among " + boxes + " boxes: "
                    + (most == 1 ? "it can have only 1" : "it can have from 1 to " + most)
                    + (boxes < 1
                            ? ""
                            : ". Each box needs a place of its own, and every line between two boxes needs"
                                    + " plain track before a signal, where no train starts, ends or turns back."
                                    + " A single line needs such a signal each way, as home signals give it"));
        }
    }

    /** By the number of its part. Each is named after its chief place. */
    private static Map<Integer, Box> boxesOf(int[] parts, Shares shares) {
        Map<Integer, Box> boxes = new LinkedHashMap<>();
        UnusedIds ids = new UnusedIds();
        ids.reserve(NodeId.WORLD.box().text());
        for (Place place : shares.places()) {
            boxes.computeIfAbsent(
                    parts[shares.districtOf(place)],
                    part -> new Box(new BoxId(ids.like(idFor(place))), place.name(), null));
        }
        return boxes;
    }

    private static String idFor(Place place) {
        String words = Normalizer.normalize(place.name(), Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\p{M}'’]", "")
                .replaceAll("[^a-z0-9]+", " ")
                .strip();
        return words.isEmpty()
                ? place.tiploc().text().toLowerCase(Locale.ROOT)
                : Characters.start(words, LONGEST_ID).strip().replace(' ', '-');
    }

    private static Share share(Layout layout, Box box, Shares shares, int[] parts, int part) {
        double[] work =
                IntStream.range(0, parts.length).mapToDouble(shares::workOf).toArray();
        double own = IntStream.range(0, parts.length)
                .filter(district -> parts[district] == part)
                .mapToDouble(district -> work[district])
                .sum();
        return new Share(
                box.id(),
                box.name(),
                layout.signalsAt(box.id()).size(),
                layout.pointsAt(box.id()).size(),
                shares.places().stream()
                        .filter(place -> parts[shares.districtOf(place)] == part)
                        .map(Place::name)
                        .distinct()
                        .toList(),
                Math.round(100 * own / Arrays.stream(work).sum()));
    }
}
