package dev.lineclear.launcher.internal.railos;

import dev.lineclear.model.BadInput;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A square of the map. {@code v} counts downwards. */
record Cell(int h, int v) {
    private static final Pattern FORM = Pattern.compile("(N?[0-9]{1,9})-(N?[0-9]{1,9})");

    static Cell parse(String text) {
        Matcher match = FORM.matcher(text);
        if (!match.matches()) {
            throw new BadInput(BadInput.quote(text) + " is not an element's id, such as 12-N3");
        }
        return new Cell(
                Integer.parseInt(match.group(1).replace('N', '-')),
                Integer.parseInt(match.group(2).replace('N', '-')));
    }

    /** For use in a layout's ids. */
    String id() {
        return toString().toLowerCase(Locale.ROOT);
    }

    /** As RailOS writes it. */
    @Override
    public String toString() {
        return Integer.toString(h).replace('-', 'N') + "-" + Integer.toString(v).replace('-', 'N');
    }
}
