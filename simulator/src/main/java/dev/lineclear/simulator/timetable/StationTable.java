package dev.lineclear.simulator.timetable;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shares out the rows of one table, which are mostly stations, among the trains that are its columns. */
final class StationTable {
    /** As in Dale Mill arr, or Dale Mill (d). A capital A or D alone may be a part of the name. */
    private static final Pattern MARKED = Pattern.compile(
            "(.{0,200}?[^\\s,.(-]\\)?)[\\s,.(-]+((?i:arr|arrives?|arrival|dep|departs?|departure|pass|plat|platform)|[ad])\\.?\\)?");

    private static final Pattern DITTO = Pattern.compile("(?i)[\"“”〃]|''|,,|do\\.?|ditto");

    /** Rows that a printed timetable has, and whose numbers could be taken for times. */
    private static final Pattern NOT_A_STATION = Pattern.compile("(?i)(train |timing |trailing )?"
            + "(class|type|load|stock|units?|cars|coaches|length|weight|uid|diagram|days?( run)?|dates?|operator|toc"
            + "|from|to|origin|destination|(train|service|reporting) ?(no|number|code|id)?)\\W*");

    private static final Pattern DAYS =
            Pattern.compile("(?i)^(mon|tues|wednes|thurs|fri|satur|sun|week)days?\\b|^weekends?\\b");

    private final CsvFindings findings;
    private final TypedTimes times;
    private final TableColumns columns;
    private final Map<CsvCell, TrainColumn> trains = new LinkedHashMap<>();
    private CsvCell station = CsvCell.NONE;
    private CsvCell stationName = CsvCell.NONE;

    StationTable(List<List<CsvCell>> rows, CsvFindings findings, TypedTimes times) {
        this.findings = findings;
        this.times = times;
        columns = new TableColumns(rows, findings);
        if (columns.hasPlaces()) {
            columns.trains()
                    .forEach(train ->
                            trains.computeIfAbsent(train.headcode(), cell -> new TrainColumn(cell, findings, times)));
            columns.body().forEach(this::take);
        } else {
            findings.mistake(
                    new CsvCell("", rows.get(0).get(0).line(), 0),
                    "this row of headcodes needs a column of stations below it");
        }
    }

    private void take(List<CsvCell> row) {
        List<TableColumns.Times> filled = columns.trains().stream()
                .takeWhile(train -> train.index() < row.size())
                .filter(train -> !row.get(train.index()).isBlank())
                .toList();
        CsvCell label = columns.place(row);
        if (filled.isEmpty() && DAYS.matcher(label.text()).find()) {
            findings.warn(
                    label,
                    BadInput.quote(label.text())
                            + " is not read, and every table runs every day; give each day a file of its own");
            return;
        }
        Matcher marked = MARKED.matcher(label.text());
        Optional<CsvHeading> heading = CsvHeading.of(label.text())
                .filter(found -> label.text().length() > 1
                        || Character.isLowerCase(label.text().charAt(0)));
        if (heading.filter(found -> !found.isOfCall()).isPresent()) {
            takeParticulars(row, filled, heading.orElseThrow());
            return;
        }
        if (heading.isEmpty() && marked.matches() && endsInMark(marked)) {
            heading = TableColumns.markOf(marked.group(2));
            moveTo(label.saying(marked.group(1)), row);
        } else if (heading.isEmpty()
                && !label.isBlank()
                && !DITTO.matcher(label.text()).matches()) {
            if (!filled.isEmpty() && !isStation(label, row, filled)) {
                findings.warn(label, "the row " + BadInput.quote(label.text()) + " is not read");
                return;
            }
            moveTo(label, row);
        }
        for (TableColumns.Times train : filled) {
            CsvCell mark = columns.mark(row, train.index());
            Optional<CsvHeading> said = mark.isBlank() ? heading : CsvHeading.of(mark.text());
            if (said.isEmpty() && !mark.isBlank()) {
                findings.mistake(mark, BadInput.quote(mark.text()) + " is not arr, dep, pass, platform or line");
            } else if (said.filter(found -> !found.isOfCall()).isPresent()) {
                takeParticulars(row, List.of(train), said.orElseThrow());
            } else {
                takeCell(row.get(train.index()), train, said.orElse(train.mark()));
            }
        }
    }

    /** Pass and Platform also end the names of real places. */
    private boolean endsInMark(Matcher marked) {
        return !marked.group(2).matches("Pass|PASS|Platform|PLATFORM")
                || marked.group().endsWith(")")
                || spelling(station.saying(marked.group(1))).equals(spelling(station));
    }

    private boolean isStation(CsvCell label, List<CsvCell> row, List<TableColumns.Times> filled) {
        return !columns.mark(row, filled.get(0).index()).isBlank()
                || (!NOT_A_STATION.matcher(label.text()).matches()
                        && filled.stream().map(train -> row.get(train.index())).anyMatch(StationTable::mayBeTime));
    }

    private static boolean mayBeTime(CsvCell cell) {
        return TypedTimes.saysPass(cell)
                || (cell.text().chars().anyMatch(Character::isDigit)
                        && TypedHeadcodes.meant(cell.text()).isEmpty());
    }

    /** Rows that follow one another with the same station are one call. */
    private void moveTo(CsvCell label, List<CsvCell> row) {
        if (station.isEmpty() || !spelling(label).equals(spelling(station))) {
            station = label;
            stationName = columns.name(row);
        }
    }

    private static String spelling(CsvCell label) {
        return PlaceSpelling.of(label.text()).inFull().letters();
    }

    private void takeParticulars(List<CsvCell> row, List<TableColumns.Times> filled, CsvHeading heading) {
        filled.forEach(train -> trainOf(train).describe(heading, row.get(train.index())));
    }

    private void takeCell(CsvCell cell, TableColumns.Times train, CsvHeading heading) {
        if (heading.isTime() && station.isEmpty()) {
            findings.mistake(new CsvCell("", cell.line(), 0), "this row has times, and needs a station");
            return;
        }
        if (heading.isTime()) {
            times.notice(cell);
        }
        trainOf(train).add(station, stationName, heading, cell);
    }

    private TrainColumn trainOf(TableColumns.Times train) {
        return requireNonNull(trains.get(train.headcode()));
    }

    void giveTo(CsvTrains all) {
        trains.values().forEach(train -> train.giveTo(all));
    }
}
