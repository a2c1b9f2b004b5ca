package dev.lineclear.model;

import java.util.Locale;
import java.util.regex.Pattern;

/** A timing point's code in the national timetable, such as GARSDLE. */
public record Tiploc(String text) implements Textual {
    private static final Pattern FORM = Pattern.compile("[A-Z0-9]{1,7}");

    public Tiploc {
        text = text.toUpperCase(Locale.ROOT);
        if (!FORM.matcher(text).matches()) {
            throw new BadInput(BadInput.quote(text) + " is not a TIPLOC: expected up to 7 letters and digits");
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
