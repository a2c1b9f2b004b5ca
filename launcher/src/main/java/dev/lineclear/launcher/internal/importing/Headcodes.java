package dev.lineclear.launcher.internal.importing;

import dev.lineclear.model.BadInput;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds a headcode for a train whose own code cannot be used. */
public final class Headcodes {
    /** How many headcodes a class has. */
    private static final int HEADCODES = 2600;

    private Headcodes() {}

    /** The one most like the code that is {@code free}. */
    public static String nearest(String code, Predicate<String> free) {
        String plain = code.toUpperCase(Locale.ROOT);
        char trainClass = plain.matches("[0-9][A-Z].*") ? plain.charAt(0) : '2';
        int letter = plain.chars()
                        .filter(each -> each >= 'A' && each <= 'Z')
                        .findFirst()
                        .orElse('Z')
                - 'A';
        String digits = "00" + plain.replaceFirst("^[0-9](?=[A-Z])", "").replaceAll("[^0-9]", "");
        int nearest = letter * 100 + Integer.parseInt(digits.substring(digits.length() - 2));
        return IntStream.range(nearest, nearest + HEADCODES)
                .mapToObj(number -> String.format(
                        Locale.ROOT, "%c%c%02d", trainClass, 'A' + number % HEADCODES / 100, number % 100))
                .filter(free)
                .findFirst()
                .orElseThrow(() ->
                        new BadInput("there are more class " + trainClass + " services than there are headcodes"));
    }
}
