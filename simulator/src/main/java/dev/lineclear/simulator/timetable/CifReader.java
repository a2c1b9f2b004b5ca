package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import java.io.IOException;
import java.io.Reader;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a CIF file in one pass. */
final class CifReader {
    private static final Set<String> UNUSED_RECORDS = Set.of("HD", "TI", "TA", "TD", "BX", "TN", "LN", "ZZ", "/!");
    private static final Set<String> IN_SCHEDULE = Set.of("LO", "LI", "LT", "CR");
    private static final int WIDTH = 80;
    private static final int MAX_LINE_LENGTH = 1000;
    private static final int FIRST_YEAR_OF_LAST_CENTURY = 60;

    private final RecordLines lines;
    private final NationalDay day;
    private boolean inSchedule;
    private @Nullable Journey wanted;
    private String schedule = "";

    private CifReader(RecordLines lines, NationalDay day) {
        this.lines = lines;
        this.day = day;
    }

    static void read(String file, Reader in, NationalDay day) throws IOException {
        RecordLines lines = new RecordLines(file, in, MAX_LINE_LENGTH);
        CifReader reader = new CifReader(lines, day);
        // Editors trim trailing spaces.
        lines.forEach(record -> reader.take(record + " ".repeat(Math.max(0, WIDTH - record.length()))));
        reader.checkFinished(file + ": ");
        lines.warning().ifPresent(day::warn);
    }

    private void take(String record) {
        String type = record.substring(0, 2);
        if (type.equals("BS")) {
            begin(record);
        } else if (type.equals("AA")) {
            day.add(new NationalDay.Association(
                    record.substring(3, 9).strip(),
                    record.substring(9, 15).strip(),
                    record.substring(37, 44).strip(),
                    validity(record, 15),
                    record.startsWith("NPS", 34)));
        } else if (inSchedule && IN_SCHEDULE.contains(type)) {
            if (wanted != null && !type.equals("CR")) {
                boolean between = type.equals("LI");
                wanted.add(day.call(
                        record.substring(2, 9),
                        record.substring(10, 15),
                        between ? record.substring(15, 20) : "",
                        between ? record.substring(20, 25) : ""));
            }
            inSchedule = !type.equals("LT");
        } else if (!UNUSED_RECORDS.contains(type)) {
            lines.passOver();
        }
    }

    private void begin(String record) {
        checkFinished("");
        ScheduleHeader header = new ScheduleHeader(
                record.substring(3, 9).strip(),
                validity(record, 9),
                record.substring(29, 30),
                record.substring(30, 32),
                record.substring(32, 36),
                record.substring(57, 60));
        inSchedule = record.charAt(2) != 'D' && !header.validity().cancels();
        wanted = day.add(header);
        schedule = wanted == null ? "" : header.uid() + " at line " + lines.number();
    }

    private void checkFinished(String place) {
        if (wanted != null && inSchedule) {
            throw new BadInput(
                    place + "schedule " + schedule + " has no LT record, so the file may have been cut short");
        }
    }

    /** Schedules and associations give their dates and days alike, from different columns. */
    private static Validity validity(String record, int column) {
        LocalDate from = date(record.substring(column, column + 6));
        String until = record.substring(column + 6, column + 12);
        char planning = record.charAt(WIDTH - 1);
        return record.charAt(2) == 'D'
                ? Validity.never(from, planning)
                : new Validity(
                        from,
                        until.equals("999999") ? LocalDate.MAX : date(until),
                        record.substring(column + 12, column + 19),
                        planning);
    }

    private static LocalDate date(String text) {
        try {
            int year = Integer.parseInt(text, 0, 2, 10);
            return LocalDate.of(
                    year + (year < FIRST_YEAR_OF_LAST_CENTURY ? 2000 : 1900),
                    Integer.parseInt(text, 2, 4, 10),
                    Integer.parseInt(text, 4, 6, 10));
        } catch (NumberFormatException | DateTimeException e) {
            throw new BadInput(BadInput.quote(text) + " is not a date: expected YYMMDD", e);
        }
    }
}
