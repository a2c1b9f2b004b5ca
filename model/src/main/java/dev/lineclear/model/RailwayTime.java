package dev.lineclear.model;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;

/** A second on the railway's own clock, which has no time zone and can pause or run fast. */
public record RailwayTime(long seconds) implements Textual, Comparable<RailwayTime> {
    public static final RailwayTime START = new RailwayTime(0);
    public static final int SECONDS_PER_DAY = 86_400;
    private static final DateTimeFormatter FORM = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);

    public RailwayTime(String text) {
        this(parse(text));
    }

    public static RailwayTime midnight(LocalDate date) {
        return new RailwayTime(date.toEpochDay() * SECONDS_PER_DAY);
    }

    private static long parse(String text) {
        try {
            return LocalDateTime.parse(text).toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw new BadInput(
                    BadInput.quote(text) + " is not a railway time: expected the form 2020-02-22T07:30:00", e);
        }
    }

    public RailwayTime plus(long moreSeconds) {
        return new RailwayTime(seconds + moreSeconds);
    }

    public long secondsSince(RailwayTime earlier) {
        return seconds - earlier.seconds;
    }

    public boolean isBefore(RailwayTime other) {
        return seconds < other.seconds;
    }

    public RailwayTime latest(RailwayTime other) {
        return isBefore(other) ? other : this;
    }

    public RailwayTime earliest(RailwayTime other) {
        return isBefore(other) ? this : other;
    }

    public LocalDateTime dateTime() {
        return LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
    }

    public String timeOfDay() {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(dateTime());
    }

    @Override
    public int compareTo(RailwayTime other) {
        return Long.compare(seconds, other.seconds);
    }

    @Override
    public String text() {
        return FORM.format(dateTime());
    }

    @Override
    public String toString() {
        return text();
    }
}
