package dev.lineclear.launcher.internal.importing;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Words;
import dev.lineclear.simulator.timetable.CsvTimetable;
import dev.lineclear.simulator.timetable.TimeOfDay;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes a CSV timetable, row by row. */
public final class TimetableWriter {
    private static final double LEAST_RATE = 0.05;
    private static final double MOST_RATE = 3;

    public enum Column {
        HEADCODE,
        TIPLOC,
        ARRIVE,
        DEPART,
        PASS,
        METRES,
        MPH,
        FORMS,
        NOTES,
        PLATFORM,
        LINE,
        ACCELERATION,
        BRAKING,
        STANDS,
        SINCE,
        JOINS,
        DIVIDES,
        MIDNIGHTS
    }

    /** One timing point. No cell may hold a comma or a quotation mark. */
    public static final class Row {
        private final Map<Column, String> cells = new EnumMap<>(Column.class);

        public Row with(Column column, Object value) {
            cells.put(column, value.toString());
            return this;
        }

        public Row time(Column column, int seconds) {
            return with(column, TimeOfDay.format(Math.floorMod(seconds, RailwayTime.SECONDS_PER_DAY)));
        }

        /** In metres per second each second, brought within what a timetable takes. */
        public Row rate(Column column, double rate) {
            return with(column, String.format(Locale.ROOT, "%.2f", Math.max(LEAST_RATE, Math.min(MOST_RATE, rate))));
        }

        /** The text is cut down to what no spreadsheet would run. */
        public Row notes(String text) {
            return with(Column.NOTES, text.replaceAll("[^\\p{L}\\p{N} ]", ""));
        }
    }

    private final List<Column> columns;
    private final String title;
    private final List<Row> rows = new ArrayList<>();

    /** The file has the columns up to the {@code last}. */
    public TimetableWriter(String source, Column last) {
        columns = List.copyOf(EnumSet.range(Column.HEADCODE, last));
        title = "Imported from " + source + "; format " + CsvTimetable.FORMAT;
    }

    public Row stop(String headcode, String tiploc, int arrive, int depart) {
        return row(headcode, tiploc).time(Column.ARRIVE, arrive).time(Column.DEPART, depart);
    }

    public Row pass(String headcode, String tiploc, int time) {
        return row(headcode, tiploc).time(Column.PASS, time);
    }

    private Row row(String headcode, String tiploc) {
        Row row = new Row().with(Column.HEADCODE, headcode).with(Column.TIPLOC, tiploc);
        rows.add(row);
        return row;
    }

    public String csv() {
        return Stream.concat(
                        Stream.of(title, line(Words::of)),
                        rows.stream().map(row -> line(column -> row.cells.getOrDefault(column, ""))))
                .collect(joining("\n", "", "\n"));
    }

    private String line(Function<Column, String> cell) {
        return columns.stream().map(cell).collect(joining(",")).replaceFirst(",+$", "");
    }
}
