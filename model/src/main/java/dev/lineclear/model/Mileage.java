package dev.lineclear.model;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A position along a line of route, written in miles and chains. It may be given in kilometres. */
public record Mileage(double metres) {
    public static final double METRES_PER_MILE = 1609.344;
    private static final int CHAINS_PER_MILE = 80;
    public static final double METRES_PER_CHAIN = METRES_PER_MILE / CHAINS_PER_MILE;
    private static final Pattern FORM = Pattern.compile("(?i)([0-9]{1,4}) ?m ?([0-9]{1,2}(?:\\.[0-9]{1,3})?) ?ch");

    private static final Pattern KILOMETRES = Pattern.compile("(?i)([0-9]{1,4}(?:\\.[0-9]{1,3})?) ?km");

    public static Mileage parse(String text) {
        Matcher kilometres = KILOMETRES.matcher(text);
        if (kilometres.matches()) {
            return new Mileage(Double.parseDouble(kilometres.group(1)) * 1000);
        }
        Matcher match = FORM.matcher(text);
        if (!match.matches() || Double.parseDouble(match.group(2)) >= CHAINS_PER_MILE) {
            throw new BadInput(
                    BadInput.quote(text)
                            + " is not a mileage: expected miles, then fewer than 80 chains, like 256m52ch, or kilometres, like 12.5km");
        }
        return new Mileage(Integer.parseInt(match.group(1)) * METRES_PER_MILE
                + Double.parseDouble(match.group(2)) * METRES_PER_CHAIN);
    }

    /** To the nearest thousandth, which is under two metres. */
    public double miles() {
        return Math.round(metres / METRES_PER_MILE * 1000) / 1000.0;
    }

    @Override
    public String toString() {
        long chains = Math.round(Math.abs(metres) / METRES_PER_CHAIN);
        return String.format(
                Locale.ROOT, "%s%dm%02dch", metres < 0 ? "-" : "", chains / CHAINS_PER_MILE, chains % CHAINS_PER_MILE);
    }
}
