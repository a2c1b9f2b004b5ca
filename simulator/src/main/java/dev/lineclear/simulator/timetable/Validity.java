package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import java.time.LocalDate;

/**
 * When a record of the national timetable holds.
 *
 * @param days Monday first, with a 1 for each that it runs on
 * @param planning C for a cancellation, N for new, O for an overlay and P for permanent
 */
record Validity(LocalDate from, LocalDate until, String days, char planning) {
    private static final String PRECEDENCE = "CNOP";

    Validity {
        if (PRECEDENCE.indexOf(planning) < 0) {
            throw new BadInput(
                    "the STP indicator must be C, N, O or P; it is column 80 of a CIF record, or CIF_stp_indicator in JSON");
        }
        if (days.length() != 7 || !days.chars().allMatch(day -> day == '0' || day == '1')) {
            throw new BadInput(BadInput.quote(days) + " is not the days run: expected seven of 0 or 1");
        }
    }

    /** That of a deletion, which gives only what it needs to name the record. */
    static Validity never(LocalDate from, char planning) {
        return new Validity(from, from, "0000000", planning);
    }

    boolean covers(LocalDate date) {
        return !date.isBefore(from)
                && !date.isAfter(until)
                && days.charAt(date.getDayOfWeek().getValue() - 1) == '1';
    }

    boolean cancels() {
        return planning == 'C';
    }

    /** Of two equals, the later in the file wins. */
    boolean yieldsTo(Validity later) {
        return PRECEDENCE.indexOf(later.planning) <= PRECEDENCE.indexOf(planning);
    }

    /** With its train, this is what a revision or a deletion names a record by. */
    String key() {
        return from.toEpochDay() + "" + planning;
    }
}
