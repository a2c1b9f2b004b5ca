package dev.lineclear.model.layout;

import dev.lineclear.model.BadInput;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A point in a layout's own drawing, at any scale. {@code y} counts downwards. */
public record Spot(int x, int y) {
    private static final Pattern FORM = Pattern.compile("(-?[0-9]{1,6}) +(-?[0-9]{1,6})");

    public static Spot parse(String text) {
        Matcher match = FORM.matcher(text);
        if (!match.matches()) {
            throw new BadInput(
                    BadInput.quote(text) + " is not a point: expected how far across and how far down, like 120 50");
        }
        return new Spot(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
    }
}
