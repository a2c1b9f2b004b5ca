package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Headcode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads headcodes, and restores one like 1E05 that a spreadsheet has taken for a number. */
final class TypedHeadcodes {
    private static final Pattern SCIENTIFIC = Pattern.compile("([1-9])(?:[.,]0+)?E\\+([0-9]{1,2})");

    /** With fewer zeros, it is as likely to be a time or a train's number. */
    private static final Pattern WRITTEN_OUT = Pattern.compile("([1-9])(0{4,99})(?:[.,]0+)?");

    private static final Pattern AS_NUMBER = Pattern.compile("(?i)[0-9]([.,][0-9]+)?E\\+[0-9]+|[0-9]0{1,3}");

    private TypedHeadcodes() {}

    static Optional<Headcode> meant(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        if (Headcode.isValid(upper)) {
            return Optional.of(new Headcode(upper));
        }
        Matcher scientific = SCIENTIFIC.matcher(upper);
        if (scientific.matches()) {
            return Optional.of(restored(scientific.group(1), Integer.parseInt(scientific.group(2))));
        }
        Matcher written = WRITTEN_OUT.matcher(upper);
        return written.matches()
                ? Optional.of(restored(written.group(1), written.group(2).length()))
                : Optional.empty();
    }

    private static Headcode restored(String digit, int power) {
        return new Headcode(String.format(Locale.ROOT, "%sE%02d", digit, power));
    }

    /** Nothing if it is a mistake, which is noted. */
    static Optional<Headcode> read(CsvCell cell, CsvFindings findings) {
        Optional<Headcode> meant = meant(cell.text());
        if (meant.isEmpty() && AS_NUMBER.matcher(cell.text()).matches()) {
            findings.mistake(
                    cell,
                    BadInput.quote(cell.text())
                            + " is not a headcode; a spreadsheet takes one like 1E05 for a number, unless its column is formatted as text");
            return meant;
        }
        meant.filter(headcode -> !headcode.text().equalsIgnoreCase(cell.text()))
                .ifPresent(headcode -> findings.warnOnce(
                        "headcode",
                        cell,
                        BadInput.quote(cell.text()) + " is read as " + headcode
                                + ", which a spreadsheet takes for a number; so are any others like it"));
        return meant.or(() -> findings.read(cell, Headcode::new));
    }
}
