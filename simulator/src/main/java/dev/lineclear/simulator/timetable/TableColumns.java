package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells what each column is for, in a table with trains as columns. Columns are given by index. */
final class TableColumns {
    /**
     * A column of one train's times.
     *
     * @param headcode the same cell for both, where a train has a column of arrivals and one of departures
     * @param mark which of those it is, or TIME if it is the only one
     */
    record Times(int index, CsvCell headcode, CsvHeading mark) {}

    private static final Pattern DISTANCE =
            Pattern.compile("(?i)(mile(s|age)?|m\\W*ch|m|ch(ains)?|km|kilomet\\w+|dist\\w*)\\b.*");

    private final List<CsvCell> header;
    private final List<List<CsvCell>> body;
    private final List<Times> trains = new ArrayList<>();
    private final TreeSet<Integer> marks = new TreeSet<>();
    private final List<Integer> places;

    TableColumns(List<List<CsvCell>> rows, CsvFindings findings) {
        header = rows.get(0);
        boolean paired = rows.size() > 1 && isRowOfMarks(rows.get(1));
        body = rows.subList(paired ? 2 : 1, rows.size());
        List<List<String>> filled = filledColumns(rows);
        List<Integer> labels = new ArrayList<>();
        for (int index = 0; index < filled.size(); index++) {
            CsvCell heading = CsvSheet.cell(header, index);
            List<String> cells = filled.get(index);
            CsvHeading mark =
                    paired ? timeMark(CsvSheet.cell(rows.get(1), index)).orElse(CsvHeading.TIME) : CsvHeading.TIME;
            if (continuesTrain(heading, mark)) {
                trains.add(new Times(index, trains.get(trains.size() - 1).headcode(), mark));
            } else if (TypedHeadcodes.meant(heading.text()).isPresent()) {
                trains.add(new Times(index, heading, mark));
            } else if (cells.isEmpty() || DISTANCE.matcher(heading.text()).matches()) {
                // It says nothing of the trains.
            } else if (areMarks(cells, !labels.isEmpty())) {
                marks.add(index);
            } else if (!mostly(cells, TypedTimes::looksLikeTime)) {
                labels.add(index);
            } else if (!heading.isEmpty()) {
                trains.add(new Times(index, heading, mark));
            } else if (!labels.isEmpty() || !trains.isEmpty()) {
                findings.mistake(heading, "this column has times, and needs a headcode above them");
            }
        }
        places = placesAmong(labels, filled);
        labels.stream()
                .filter(index -> !places.contains(index))
                .map(index -> CsvSheet.cell(header, index))
                .forEach(heading -> findings.warn(
                        heading,
                        "the column " + BadInput.quote(heading.text()) + " is not a train's, and is not read"));
    }

    private List<List<String>> filledColumns(List<List<CsvCell>> rows) {
        List<List<String>> columns = Stream.<List<String>>generate(ArrayList::new)
                .limit(rows.stream().mapToInt(List::size).max().orElse(0))
                .toList();
        body.stream()
                .flatMap(List::stream)
                .filter(cell -> !cell.isBlank())
                .forEach(cell -> columns.get(cell.column() - 1).add(cell.text()));
        return columns;
    }

    /** Stations may be called A to D, so until they are found it takes more to make a column one of marks. */
    private static boolean areMarks(List<String> cells, boolean afterStations) {
        Predicate<String> isMark = text -> markOf(text).isPresent();
        return afterStations ? mostly(cells, isMark) : cells.stream().allMatch(isMark);
    }

    private static boolean mostly(List<String> cells, Predicate<String> test) {
        return 2 * cells.stream().filter(test).count() >= cells.size();
    }

    /** What a word beside a station says that its row holds. */
    static Optional<CsvHeading> markOf(String text) {
        return CsvHeading.of(text).filter(CsvHeading::isOfCall);
    }

    private static Optional<CsvHeading> timeMark(CsvCell cell) {
        return markOf(cell.text()).filter(CsvHeading::isTime);
    }

    private boolean isRowOfMarks(List<CsvCell> row) {
        return IntStream.range(0, header.size())
                .filter(index -> TypedHeadcodes.meant(header.get(index).text()).isPresent())
                .anyMatch(
                        index -> isArrivalOrDeparture(CsvSheet.cell(row, index).text()));
    }

    static boolean isArrivalOrDeparture(String text) {
        return markOf(text)
                .filter(mark -> mark == CsvHeading.ARRIVE || mark == CsvHeading.DEPART)
                .isPresent();
    }

    private boolean continuesTrain(CsvCell heading, CsvHeading mark) {
        if (trains.isEmpty() || mark == CsvHeading.TIME) {
            return false;
        }
        Times last = trains.get(trains.size() - 1);
        return (heading.isEmpty()
                        || heading.text().equalsIgnoreCase(last.headcode().text()))
                && trains.stream()
                        .skip(Math.max(0, trains.size() - 3))
                        .noneMatch(other -> other.headcode().equals(last.headcode()) && other.mark() == mark);
    }

    /** Those headed as places, the TIPLOC before the name, or else the first that has words in it. */
    private List<Integer> placesAmong(List<Integer> labels, List<List<String>> filled) {
        List<Integer> headed = labels.stream()
                .filter(index -> CsvHeading.of(headingAt(index))
                        .filter(heading -> heading == CsvHeading.TIPLOC || heading == CsvHeading.NAME)
                        .isPresent())
                .sorted(Comparator.comparing(index -> !headingAt(index).equalsIgnoreCase(CsvHeading.TIPLOC.word())))
                .limit(2)
                .toList();
        return !headed.isEmpty()
                ? headed
                : labels.stream()
                        .filter(index -> mostly(filled.get(index), text -> Character.isLetter(text.charAt(0))))
                        .limit(1)
                        .toList();
    }

    private String headingAt(int index) {
        return CsvSheet.cell(header, index).text();
    }

    List<List<CsvCell>> body() {
        return body;
    }

    List<Times> trains() {
        return trains;
    }

    boolean hasPlaces() {
        return !places.isEmpty();
    }

    CsvCell place(List<CsvCell> row) {
        CsvCell first = CsvSheet.cell(row, places.get(0));
        return first.isBlank() && places.size() > 1 ? name(row) : first;
    }

    CsvCell name(List<CsvCell> row) {
        return places.size() > 1 ? CsvSheet.cell(row, places.get(1)) : CsvCell.NONE;
    }

    /** A table with trains on both sides of its stations may have marks on both, and a train goes by the nearer. */
    CsvCell mark(List<CsvCell> row, int train) {
        return Stream.concat(Stream.ofNullable(marks.floor(train)), Stream.ofNullable(marks.ceiling(train)))
                .min(Comparator.comparingInt(index -> Math.abs(index - train)
                        + ((index < places.get(0)) == (train < places.get(0)) ? 0 : header.size())))
                .map(index -> CsvSheet.cell(row, index))
                .orElse(CsvCell.NONE);
    }
}
