package dev.lineclear.simulator.timetable;

import java.util.EnumMap;
import java.util.Map;

/** The cells that a CSV timetable has for one call of one train, wherever on the sheet they are. */
final class CsvEntry {
    private final Map<CsvHeading, CsvCell> cells = new EnumMap<>(CsvHeading.class);

    /** Says whether it had no such cell yet. */
    boolean put(CsvHeading heading, CsvCell cell) {
        return cells.putIfAbsent(heading, cell) == null;
    }

    CsvCell get(CsvHeading heading) {
        return cells.getOrDefault(heading, CsvCell.NONE);
    }

    boolean has(CsvHeading heading) {
        return !get(heading).isBlank();
    }

    boolean hasTime() {
        return cells.keySet().stream().anyMatch(heading -> heading.isTime() && has(heading));
    }

    void swap(CsvHeading one, CsvHeading other) {
        CsvCell first = get(one);
        cells.put(one, get(other));
        cells.put(other, first);
    }
}
