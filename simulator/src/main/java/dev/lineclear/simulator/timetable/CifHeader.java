package dev.lineclear.simulator.timetable;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Headcode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A CIF basic schedule (BS) record.
 *
 * @param key what a later revision or deletion names it by
 * @param precedence lower wins among one train's schedules for a date: cancellation, new, overlay, permanent
 */
record CifHeader(String key, String uid, boolean deletes, boolean applies, int precedence, String record) {
    private static final String PRECEDENCE = "CNOP";
    private static final String BUS_OR_SHIP_STATUS = "B5S4";
    private static final Set<String> BUS_OR_SHIP_CATEGORY = Set.of("BR", "BS", "SS");
    private static final String FREIGHT_STATUS = "F2T3";
    private static final int FIRST_YEAR_OF_LAST_CENTURY = 60;

    static CifHeader parse(String record, LocalDate date) {
        String uid = record.substring(3, 9).strip();
        int precedence = PRECEDENCE.indexOf(record.charAt(79));
        if (precedence < 0) {
            throw new BadInput("column 80 of schedule " + BadInput.quote(uid) + " must be C, N, O or P");
        }
        boolean deletes = record.charAt(2) == 'D';
        return new CifHeader(
                record.substring(3, 15) + record.charAt(79),
                uid,
                deletes,
                !deletes && runsOn(record, date),
                precedence,
                record);
    }

    private static boolean runsOn(String record, LocalDate date) {
        String days = record.substring(21, 28);
        if (!days.chars().allMatch(day -> day == '0' || day == '1')) {
            throw new BadInput(BadInput.quote(days) + " is not the days run: expected seven of 0 or 1");
        }
        String last = record.substring(15, 21);
        return !date.isBefore(date(record.substring(9, 15)))
                && (last.equals("999999") || !date.isAfter(date(last)))
                && days.charAt(date.getDayOfWeek().getValue() - 1) == '1';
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

    boolean cancels() {
        return precedence == 0;
    }

    boolean isTrain() {
        return BUS_OR_SHIP_STATUS.indexOf(record.charAt(29)) < 0 && !BUS_OR_SHIP_CATEGORY.contains(category());
    }

    /** Most freight has its headcode left blank, so it is given one of the right class. */
    Headcode headcode() {
        String given = record.substring(32, 36);
        return Headcode.isValid(given)
                ? new Headcode(given)
                : new Headcode(
                        trainClass() + "Z" + String.format(Locale.ROOT, "%02d", Math.floorMod(uid.hashCode(), 100)));
    }

    private int trainClass() {
        return switch (category()) {
            case "XX", "XC", "XD", "XI", "XR", "XU", "XZ" -> 1;
            case "OO", "OL", "OU", "OS", "OW" -> 2;
            case "PM", "PP", "PV", "JJ" -> 3;
            case "EE", "EL", "ES" -> 5;
            case "ZZ" -> 0;
            default -> FREIGHT_STATUS.indexOf(record.charAt(29)) < 0 ? 2 : freightClass(requireNonNullElse(mph(), 60));
        };
    }

    private static int freightClass(int mph) {
        return mph > 60 ? 4 : mph > 45 ? 6 : mph > 35 ? 7 : 8;
    }

    @Nullable
    Integer mph() {
        String speed = record.substring(57, 60);
        return speed.matches("[0-2][0-9]{2}") && !speed.equals("000") ? Integer.valueOf(speed) : null;
    }

    private String category() {
        return record.substring(30, 32);
    }
}
