package dev.lineclear.model;

import java.util.regex.Pattern;

/** Beats on a block bell, in groups: 3-1 is three beats, a pause, and one. */
public record BellCode(String text) implements Textual {
    private static final Pattern FORM = Pattern.compile("[1-9][0-9]?(-[1-9][0-9]?){0,4}");

    public BellCode {
        if (!FORM.matcher(text).matches()) {
            throw new BadInput(
                    BadInput.quote(text) + " is not a bell code: expected up to 5 groups of beats, like 3-1");
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
