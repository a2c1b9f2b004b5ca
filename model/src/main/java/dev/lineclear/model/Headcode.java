package dev.lineclear.model;

import java.util.Locale;
import java.util.regex.Pattern;

/** A train's four-character description, such as 2H04. Its first digit is the train's class. */
public record Headcode(String text) implements Textual {
    private static final Pattern FORM = Pattern.compile("[0-9][A-Z][0-9]{2}");

    public Headcode {
        text = text.toUpperCase(Locale.ROOT);
        if (!isValid(text)) {
            throw new BadInput(
                    BadInput.quote(text) + " is not a headcode: expected a digit, a letter and two digits, like 2H04");
        }
    }

    public static boolean isValid(String text) {
        return FORM.matcher(text).matches();
    }

    public int trainClass() {
        return text.charAt(0) - '0';
    }

    @Override
    public String toString() {
        return text;
    }
}
