package dev.lineclear.simulator.timetable;

import static dev.lineclear.simulator.timetable.CsvHeading.ARRIVE;
import static dev.lineclear.simulator.timetable.CsvHeading.DEPART;
import static dev.lineclear.simulator.timetable.CsvHeading.HEADCODE;
import static dev.lineclear.simulator.timetable.CsvHeading.NAME;
import static dev.lineclear.simulator.timetable.CsvHeading.TIME;
import static dev.lineclear.simulator.timetable.CsvHeading.TIPLOC;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.lineclear.model.BadInput;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a sheet that has a row for each timing point, and a train's rows together. */
final class TrainsInRows {
    private static final int MAX_COLUMNS = 100;
    private static final String ADVICE = "; keep a train's rows together";

    private final CsvFindings findings;
    private final CsvTrains trains;
    private final boolean firstRelease;
    private final Map<CsvHeading, Integer> columns = new EnumMap<>(CsvHeading.class);
    private List<String> header = List.of();
    private CsvTrains.@Nullable Train train;
    private String headcode = "";

    TrainsInRows(CsvFindings findings, CsvTrains trains, boolean firstRelease) {
        this.findings = findings;
        this.trains = trains;
        this.firstRelease = firstRelease;
    }

    static boolean isOwnHeader(List<String> cells) {
        return hasOwnWords(cells, HEADCODE, TIPLOC);
    }

    static boolean isHeader(List<String> cells) {
        Set<CsvHeading> headings =
                cells.stream().flatMap(cell -> CsvHeading.of(cell).stream()).collect(toSet());
        return headings.contains(HEADCODE)
                && (headings.contains(TIPLOC) || headings.contains(NAME))
                && headings.stream().anyMatch(CsvHeading::isTime)
                && cells.stream().noneMatch(cell -> TypedHeadcodes.meant(cell).isPresent());
    }

    private static boolean hasOwnWords(List<String> cells, CsvHeading... headings) {
        return Stream.of(headings).allMatch(heading -> cells.stream().anyMatch(heading.word()::equalsIgnoreCase));
    }

    /** Whether the first release would have taken this header. */
    boolean hasOriginalHeader() {
        return hasOwnWords(header, HEADCODE, TIPLOC, ARRIVE, DEPART);
    }

    /** Shows each time to the reader of times, before any row is taken. */
    void survey(List<CsvCell> row, TypedTimes times) {
        if (header.isEmpty()) {
            readHeader(row);
        }
        columns.forEach((heading, index) -> {
            if (heading.isTime()) {
                times.notice(CsvSheet.cell(row, index));
            }
        });
    }

    private void readHeader(List<CsvCell> row) {
        header = row.stream().map(CsvCell::text).toList();
        List<CsvCell> headed = row.stream().filter(cell -> !cell.isEmpty()).toList();
        Set<String> seen = new HashSet<>();
        for (CsvCell cell : headed) {
            if (cell.column() > MAX_COLUMNS) {
                throw findings.stop(cell, "a timetable may have up to " + MAX_COLUMNS + " columns");
            }
            String name = cell.text().toLowerCase(Locale.ROOT);
            if (!seen.add(name)) {
                findings.mistake(cell, "there are two columns called " + BadInput.quote(name));
            }
        }
        for (CsvHeading heading : CsvHeading.values()) {
            List<CsvCell> found = headed.stream()
                    .filter(cell -> means(cell.text(), heading))
                    .sorted(Comparator.comparing(CsvCell::text, heading.likelierFirst()))
                    .toList();
            if (!found.isEmpty()) {
                columns.put(heading, found.get(0).column() - 1);
            }
            if (heading == TIPLOC && found.size() > 1) {
                columns.put(NAME, found.get(1).column() - 1);
            }
        }
        if (!columns.containsKey(TIPLOC) && columns.containsKey(NAME)) {
            columns.put(TIPLOC, columns.remove(NAME));
        }
        if (columns.containsKey(ARRIVE) && columns.containsKey(DEPART)) {
            columns.remove(TIME);
        }
        List<CsvCell> unread = headed.stream()
                .filter(cell -> !columns.containsValue(cell.column() - 1))
                .toList();
        unread.forEach(cell -> findings.warn(
                CsvCell.NONE,
                "the column " + BadInput.quote(cell.text()) + " is not read; the columns are "
                        + Stream.of(CsvHeading.values())
                                .filter(heading -> heading != TIME && isKnown(heading))
                                .map(CsvHeading::word)
                                .collect(joining(", "))));
        // With one of the two missing, a column that is not read may well be the other.
        if (!columns.containsKey(TIME)
                && !(columns.containsKey(DEPART) && (columns.containsKey(ARRIVE) || unread.isEmpty()))) {
            throw findings.stop(
                    new CsvCell("", row.get(0).line(), 0), "the header needs the columns arrive and depart, or time");
        }
    }

    private boolean isKnown(CsvHeading heading) {
        return !firstRelease || heading.isOriginal() || heading == NAME;
    }

    /** The first release passed over other words, such as Speed, and a file that it read must give the same trains. */
    private boolean means(String text, CsvHeading heading) {
        return isKnown(heading)
                && ((heading.isOriginal() && hasOriginalHeader())
                        ? text.equalsIgnoreCase(heading.word())
                        : CsvHeading.of(text).equals(Optional.of(heading)));
    }

    void take(List<CsvCell> row) {
        if (isHeaderAgain(row)) {
            return;
        }
        List<CsvCell> filled = row.stream().filter(cell -> !cell.isBlank()).toList();
        if (filled.isEmpty() || (filled.size() == 1 && isTitle(filled.get(0)))) {
            filled.forEach(title ->
                    findings.warn(title, BadInput.quote(title.text()) + " is alone on its row, and is not read"));
            return;
        }
        row.stream()
                .skip(header.size())
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .ifPresent(extra -> findings.mistake(extra, "this row has more cells than the header"));
        CsvEntry entry = new CsvEntry();
        CsvCell name = CsvSheet.cell(row, columns.getOrDefault(NAME, -1));
        if (CsvSheet.cell(row, columns.getOrDefault(TIPLOC, -1)).isBlank() && !name.isBlank()) {
            entry.put(TIPLOC, name);
        }
        columns.forEach((heading, index) -> entry.put(heading, CsvSheet.cell(row, index)));
        CsvTrains.Train current = trainOf(entry);
        boolean dashed = Stream.of(ARRIVE, DEPART, TIME, CsvHeading.PASS)
                .anyMatch(heading -> !entry.get(heading).isEmpty());
        if (entry.hasTime() || (entry.has(TIPLOC) && !dashed)) {
            current.call(entry);
        } else {
            current.mention(entry);
        }
    }

    private boolean isHeaderAgain(List<CsvCell> row) {
        return columns.values().stream()
                .allMatch(index -> CsvSheet.cell(row, index).text().equalsIgnoreCase(header.get(index)));
    }

    /** Such as Up trains, between two groups of rows. */
    private boolean isTitle(CsvCell cell) {
        return cell.column() == 1 && !Character.isDigit(cell.text().charAt(0)) && columns.getOrDefault(TIPLOC, -1) != 0;
    }

    private CsvTrains.Train trainOf(CsvEntry entry) {
        CsvCell cell = entry.get(HEADCODE);
        String written = TypedHeadcodes.meant(cell.text()).map(Object::toString).orElse(cell.text());
        if (train == null || (entry.has(HEADCODE) && !written.equals(headcode))) {
            finish();
            if (cell.isEmpty()) {
                findings.mistake(cell, "the first row of a train needs its headcode");
            }
            headcode = written;
            train = trains.start(cell, entry);
        }
        return train;
    }

    void finish() {
        if (train != null) {
            train.finish(ADVICE);
        }
    }
}
