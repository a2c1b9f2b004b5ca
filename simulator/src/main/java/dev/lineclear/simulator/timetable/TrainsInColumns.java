package dev.lineclear.simulator.timetable;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Divides a sheet that has a column for each train into its tables. Each starts with a row of headcodes. */
final class TrainsInColumns {
    private static final int MAX_COLUMNS = 10_000;
    private static final int MAX_CELLS = 1_000_000;

    /** The label of a row that names other trains, such as Formed by. */
    private static final Pattern OF_OTHER_TRAINS =
            Pattern.compile("(?i)^(form|connect|work(s|ed)\\b|ex\\b|next\\b|prev|stock\\b)");

    private final CsvFindings findings;
    private final TypedTimes times;
    private final List<List<List<CsvCell>>> tables = new ArrayList<>();
    private int cells;

    TrainsInColumns(CsvFindings findings, TypedTimes times) {
        this.findings = findings;
        this.times = times;
    }

    static boolean isHeader(List<String> cells) {
        // Digits alone may be a mistaken headcode, unless the row starts as a timing point's would.
        boolean startsWithTrain = TypedHeadcodes.meant(cells.get(0)).isPresent();
        return cells.stream().anyMatch(cell -> TypedHeadcodes.meant(cell).isPresent())
                && cells.stream()
                        .noneMatch(
                                cell -> (TypedTimes.looksLikeTime(cell) && (startsWithTrain || !cell.matches("[0-9]+")))
                                        || TableColumns.isArrivalOrDeparture(cell)
                                        || namesOtherTrains(cell));
    }

    private static boolean namesOtherTrains(String label) {
        return OF_OTHER_TRAINS.matcher(label).find()
                || CsvHeading.of(label)
                        .filter(heading -> heading == CsvHeading.FORMS
                                || heading == CsvHeading.JOINS
                                || heading == CsvHeading.DIVIDES
                                || heading == CsvHeading.NOTES)
                        .isPresent();
    }

    void take(List<CsvCell> row) {
        int width = row.size();
        while (row.get(width - 1).isEmpty()) {
            width--;
        }
        if (width > MAX_COLUMNS) {
            throw findings.stop(row.get(width - 1), "a table of trains may have up to " + MAX_COLUMNS + " columns");
        }
        cells += width;
        if (cells > MAX_CELLS) {
            throw findings.stop(
                    row.get(0), "a timetable with trains as columns may have up to " + MAX_CELLS + " cells");
        }
        if (tables.isEmpty() || isHeader(row.stream().map(CsvCell::text).toList())) {
            tables.add(new ArrayList<>());
        }
        tables.get(tables.size() - 1).add(List.copyOf(row.subList(0, width)));
    }

    void finish(CsvTrains trains) {
        List<StationTable> read = tables.stream()
                .map(rows -> new StationTable(rows, findings, times))
                .toList();
        read.forEach(table -> table.giveTo(trains));
    }
}
