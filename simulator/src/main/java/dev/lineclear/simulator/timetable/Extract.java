package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which issue of the national timetable a file is, as its header says. Whatever it leaves out is blank.
 *
 * @param source whose extract it is
 * @param reference its own, which the next update names
 * @param follows the reference of the file that an update is for
 */
record Extract(
        String file,
        String format,
        String source,
        boolean isUpdate,
        String reference,
        String follows,
        @Nullable LocalDate made) {
    private static final int SERIES_LENGTH = 6;

    /** A daily reference ends in a letter, and so comes round again. */
    private static final int LETTERS = 26;

    boolean saysItsPlace() {
        return !reference.isEmpty() || made != null;
    }

    /** Why it cannot be applied on top of another, if it cannot. */
    Optional<String> whyNotAfter(Extract before) {
        if (!format.equals(before.format)
                || (!source.isEmpty() && !before.source.isEmpty() && !source.equals(before.source))) {
            return Optional.of(file + " is for another extract: it is " + name() + ", and " + before.file + " is "
                    + before.name());
        }
        if (!isUpdate) {
            return Optional.of(file + " is a full extract, not an update; give it as the timetable");
        }
        if (made != null && before.made != null && made.isBefore(before.made)) {
            return Optional.of(
                    file + " is out of order: it was made on " + made + ", and " + before.file + " on " + before.made);
        }
        if (made != null && before.made != null && made.isAfter(before.made.plusDays(LETTERS))) {
            return Optional.of(file + " is out of order: it was made on " + made + ", long after " + before.file
                    + " on " + before.made + "; give every update since the timetable, oldest first");
        }
        return follows.isEmpty()
                        || before.reference.isEmpty()
                        || follows.equals(before.reference)
                        || isFirstAfterWeekly(before)
                ? Optional.empty()
                : Optional.of(file + " is out of order: it updates " + BadInput.quote(follows) + ", and " + before.file
                        + " is " + BadInput.quote(before.reference)
                        + "; give every update since the timetable, oldest first");
    }

    /** Network Rail letters its weekly extracts (DFROC2A) apart from its daily updates (DFROC1A), so only the date links them. */
    private boolean isFirstAfterWeekly(Extract before) {
        return !before.isUpdate
                && made != null
                && before.made != null
                && made.equals(before.made.plusDays(1))
                && follows.regionMatches(0, before.reference, 0, SERIES_LENGTH - 1)
                && !follows.regionMatches(0, before.reference, 0, SERIES_LENGTH);
    }

    private String name() {
        return format + (source.isEmpty() ? "" : " from " + BadInput.quote(source));
    }
}
