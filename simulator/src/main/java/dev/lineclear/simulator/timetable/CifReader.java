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
    private static final Set<String> UNUSED_RECORDS = Set.of("TD", "BX", "TN", "LN", "/!");
    private static final Set<String> IN_SCHEDULE = Set.of("LO", "LI", "LT", "CR");
    private static final String FORMAT = "CIF";
    private static final int WIDTH = 80;
    private static final int ACTIVITIES = 6;
    private static final int MAX_LINE_LENGTH = 1000;
    private static final int FIRST_YEAR_OF_LAST_CENTURY = 60;

    private final RecordLines lines;
    private final NationalSchedules day;
    private boolean inSchedule;
    private long scheduleLine;
    private @Nullable CallsBuilder wanted;
    private Extract extract;
    private boolean ended;

    private CifReader(String file, RecordLines lines, NationalSchedules day) {
        this.lines = lines;
        this.day = day;
        extract = new Extract(file, FORMAT, "", true, "", "", null);
    }

    static Extract read(String file, Reader in, NationalSchedules day) throws IOException {
        RecordLines lines = new RecordLines(file, in, MAX_LINE_LENGTH);
        CifReader reader = new CifReader(file, lines, day);
        // Editors trim trailing spaces.
        lines.forEach(record -> reader.take(record + " ".repeat(Math.max(0, WIDTH - record.length()))));
        reader.finishSchedule();
        lines.warning().ifPresent(day::warn);
        if (!reader.ended) {
            day.warn(file + " has no trailer (a ZZ record) at its end, so it may have been cut short");
        }
        return reader.extract;
    }

    private void take(String record) {
        String type = record.substring(0, 2);
        ended = type.equals("ZZ") || (ended && type.equals("/!"));
        if (type.equals("BS")) {
            begin(record);
        } else if (type.equals("AA")) {
            lines.attempt(() -> associate(record), why -> day.leaveOut("an association", why));
        } else if (inSchedule && IN_SCHEDULE.contains(type)) {
            CallsBuilder calls = wanted;
            if (calls != null && !type.equals("CR")) {
                lines.attempt(() -> calls.add(call(record)), calls::spoil);
            }
            inSchedule = !type.equals("LT");
        } else if (type.equals("TI") || type.equals("TA")) {
            day.namePlace(record.substring(2, 9), record.substring(18, 44));
        } else if (type.equals("HD")) {
            extract = header(record);
        } else if (!ended && !UNUSED_RECORDS.contains(type)) {
            lines.passOver();
        }
    }

    private Extract header(String record) {
        String made = record.substring(26, 28) + record.substring(24, 26) + record.substring(22, 24);
        LocalDate date;
        try {
            date = date(made);
        } catch (BadInput notGiven) {
            date = null;
        }
        return new Extract(
                extract.file(),
                FORMAT,
                record.substring(2, 22).replaceFirst("\\.PD.*", "").strip(),
                record.charAt(46) != 'F',
                record.substring(32, 39).strip(),
                record.substring(39, 46).strip(),
                date);
    }

    private void associate(String record) {
        day.add(new NationalSchedules.Association(
                record.substring(3, 9).strip(),
                record.substring(9, 15).strip(),
                record.substring(37, 44).strip(),
                validity(record, 15),
                record.substring(34, 37)));
    }

    private Schedule.Call call(String record) {
        boolean between = record.startsWith("LI");
        Schedule.Call call = day.call(
                record.substring(2, 9),
                record.substring(10, 15),
                between ? record.substring(15, 20) : "",
                between ? record.substring(20, 25) : "");
        int platform = between ? 33 : 19;
        int activities = between ? 42 : record.startsWith("LO") ? 29 : 25;
        boolean runsRound = false;
        for (int column = activities; column < activities + 2 * ACTIVITIES; column += 2) {
            runsRound |= record.startsWith("RR", column);
        }
        return day.booked(
                call,
                record.substring(platform, platform + 3),
                record.substring(platform + 3, platform + 6),
                between ? record.substring(39, 42) : "",
                runsRound);
    }

    private void begin(String record) {
        finishSchedule();
        String uid = record.substring(3, 9).strip();
        String status = record.substring(29, 30);
        String category = record.substring(30, 32);
        inSchedule = record.charAt(2) != 'D' && record.charAt(WIDTH - 1) != 'C';
        wanted = null;
        scheduleLine = lines.number();
        lines.attempt(
                () -> wanted = day.add(new ScheduleHeader(
                        uid,
                        validity(record, 9),
                        status,
                        category,
                        record.substring(32, 36),
                        record.substring(57, 60),
                        record.substring(60, 66))),
                why -> {
                    if (ScheduleHeader.isTrain(status, category)) {
                        day.leaveOutUnread(uid, why);
                    }
                });
    }

    private void finishSchedule() {
        if (wanted != null && inSchedule) {
            wanted.spoil(extract.file() + ":" + scheduleLine + ": it has no LT record");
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
