package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.RailwayTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses times as timetables and spreadsheets write them: 7:05, 0705, 07:05:30, 0705H, 7:05 pm. */
public final class TimeOfDay {
    private static final Pattern FORM =
            Pattern.compile("(?i)([0-9]{1,2})[:.]?([0-5][0-9])(?::([0-5][0-9])|(H|½))? ?(?:([AP])\\.?M\\.?)?");

    private TimeOfDay() {}

    /** Seconds after midnight. */
    public static int parse(String text) {
        Matcher time = FORM.matcher(text);
        if (!time.matches() || Integer.parseInt(time.group(1)) > (time.group(5) == null ? 23 : 12)) {
            throw new BadInput(
                    BadInput.quote(text) + " is not a time of day: expected one like 07:05, 0705 or 07:05:30");
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(5) != null) {
            hour = hour % 12 + (time.group(5).equalsIgnoreCase("P") ? 12 : 0);
        }
        int seconds = time.group(4) != null ? 30 : time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
        return hour * 3600 + Integer.parseInt(time.group(2)) * 60 + seconds;
    }

    public static String format(int seconds) {
        return new RailwayTime(seconds).timeOfDay();
    }
}
