package dev.lineclear.model.layout.file;

import dev.lineclear.model.Copies;
import dev.lineclear.model.layout.file.LayoutMistakes.Mistake;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Gathers mistakes, so that one reading reports them all, and none that only follows from another. */
final class MistakeCollector {
    private static final int MAX_REPORTED = 100;
    private static final int MAX_GATHERED = 1000;

    private final String file;
    private final Set<Mistake> mistakes = new LinkedHashSet<>();
    private final Set<String> doubtful = new HashSet<>();
    private final Set<String> unlaidStations = new HashSet<>();
    private final Map<Integer, Map<String, Integer>> valueLines = new HashMap<>();
    private boolean trackIsWhole = true;

    MistakeCollector(String file) {
        this.file = file;
    }

    /** A mistake that leaves the track or its signals other than the author meant. */
    void add(int line, String cause) {
        trackIsWhole = false;
        addMinor(line, cause);
    }

    /** A mistake in spite of which routes and sections can be derived. */
    void addMinor(int line, String cause) {
        // A file that is all mistakes would otherwise take minutes to read.
        if (mistakes.size() == MAX_GATHERED) {
            throw failure();
        }
        mistakes.add(new Mistake(line, cause));
    }

    int count() {
        return mistakes.size();
    }

    boolean trackIsWhole() {
        return trackIsWhole;
    }

    /** Nothing more is said of this id or joint, as a mistake has put it in doubt. */
    void doubt(Object name) {
        doubtful.add(name.toString().toLowerCase(Locale.ROOT));
    }

    /** The same, for everything that would have been named after a station. */
    void doubtAllAt(String station) {
        doubt(station);
        unlaidStations.add(station.toLowerCase(Locale.ROOT));
    }

    boolean isInDoubt(Object name) {
        String text = name.toString();
        return doubtful.contains(text)
                || IntStream.range(0, text.length())
                        .anyMatch(at -> text.charAt(at) == '-' && unlaidStations.contains(text.substring(0, at)));
    }

    /** Notes where a value stands, in an item that is written on several lines. */
    void locate(int itemLine, String value, int line) {
        if (line != itemLine) {
            valueLines
                    .computeIfAbsent(itemLine, item -> new HashMap<>())
                    .putIfAbsent(value.toLowerCase(Locale.ROOT), line);
        }
    }

    int lineOf(Object value, int itemLine) {
        return valueLines.getOrDefault(itemLine, Map.of()).getOrDefault(value.toString(), itemLine);
    }

    void stopIfAny() {
        if (!mistakes.isEmpty()) {
            throw failure();
        }
    }

    LayoutMistakes failure() {
        List<Mistake> inOrder =
                mistakes.stream().sorted(Comparator.comparingInt(Mistake::line)).toList();
        return new LayoutMistakes(
                file,
                inOrder.size() <= MAX_REPORTED
                        ? inOrder
                        : Copies.plus(
                                inOrder.subList(0, MAX_REPORTED - 1),
                                new Mistake(
                                        inOrder.get(MAX_REPORTED - 1).line(), "there are more mistakes from here on")));
    }
}
