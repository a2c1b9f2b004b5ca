package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.RailwayTime;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads times as a working timetable prints them, and as a spreadsheet leaves them. A short number such as 7 or 0.5
 * has several meanings, so it is read by how the file's other times are written.
 */
final class TypedTimes {
    /** Seconds after midnight, and whether it is written as a passing time. */
    record Time(int seconds, boolean passing) {}

    private enum Style {
        /** 7.05 */
        POINT,
        /** 705 */
        DIGITS,
        /** 0.29514 */
        PART_OF_DAY,
        OTHER
    }

    private static final int LAST_HOUR = 47;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern DAY_BEFORE_TIME =
            Pattern.compile("^[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[ t](?=[0-9])|^1 day,? ");
    private static final Pattern CLOCK =
            Pattern.compile("(?<hour>[0-9]{1,2})(?:(?<mark> ?[:+/] ?|[., *])?(?<minute>[0-5][0-9])"
                    + "(?:[:.](?<second>[0-5][0-9])(?:[.,][0-9]+)?|(?<half> ?(?:h|½)| 1/2))?)?"
                    + " ?(?:(?<noon>[ap])\\.? ?m\\.?)?");
    private static final Pattern WHOLE = Pattern.compile("([0-9]{1,4})(?:[.,]0)?|([0-9]{3,4})[.,]00");
    private static final Pattern TENS = Pattern.compile("[0-9]{1,2}[.,][0-5]");
    private static final Pattern POINTED = Pattern.compile("[0-9]{1,2}[.,][0-9]{1,2}");
    private static final Pattern PART_OF_DAY = Pattern.compile("(?:[01]|[0-9]{5})[.,]([0-9]{3,20})");
    private static final Pattern SHORT_PART_OF_DAY = Pattern.compile("0|[01][.,]([0-9]{1,2})");
    private static final Pattern SAYS_PASS = Pattern.compile("(?i)p|pass(es)?");
    private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
    private static final Pattern DATE = Pattern.compile("[0-9]{1,2}[- ]" + MONTH + "(?:[- ][0-9]{2,4})?|" + MONTH
            + "[- ][0-9]{1,4}|[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}");

    private final CsvFindings findings;
    private final Set<Style> styles = EnumSet.noneOf(Style.class);

    TypedTimes(CsvFindings findings) {
        this.findings = findings;
    }

    /** Takes note of how a time is written. All of a file's times are shown here before any is read. */
    void notice(CsvCell cell) {
        String text = cell.text();
        Matcher whole = WHOLE.matcher(text);
        if (whole.matches()) {
            if (digits(whole).length() > 2) {
                styles.add(digits(whole).startsWith("0") ? Style.OTHER : Style.DIGITS);
            }
        } else if (PART_OF_DAY.matcher(text).matches()) {
            styles.add(Style.PART_OF_DAY);
        } else if (POINTED.matcher(text).matches()) {
            styles.add(Style.POINT);
        }
    }

    private static String digits(Matcher whole) {
        return whole.group(1) != null ? whole.group(1) : whole.group(2);
    }

    /** Whether it is plainly meant for a time, though it may be a wrong one. */
    static boolean looksLikeTime(String text) {
        Matcher clock = CLOCK.matcher(tidied(text));
        return (clock.matches() && clock.group("minute") != null)
                || TENS.matcher(text).matches()
                || PART_OF_DAY.matcher(text).matches();
    }

    /** A working timetable may have this word in place of the arrival. */
    static boolean saysPass(CsvCell cell) {
        return SAYS_PASS.matcher(cell.text()).matches();
    }

    private static String tidied(String text) {
        String spaced =
                SPACES.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
        return DAY_BEFORE_TIME.matcher(spaced).replaceFirst("");
    }

    /** Nothing if it is a mistake, which is noted. */
    Optional<Time> read(CsvCell cell) {
        return findings.read(cell, text -> parse(cell, tidied(text)));
    }

    private Time parse(CsvCell cell, String text) {
        if (PART_OF_DAY.matcher(text).matches()
                || (styles.contains(Style.PART_OF_DAY)
                        && !styles.contains(Style.DIGITS)
                        && SHORT_PART_OF_DAY.matcher(text).matches())) {
            double days = Double.parseDouble(text.replace(',', '.'));
            int seconds = (int) (Math.round(days * RailwayTime.SECONDS_PER_DAY) % RailwayTime.SECONDS_PER_DAY);
            return guess(cell, new Time(seconds, false), "a spreadsheet keeps a time as a part of a day");
        }
        if (TENS.matcher(text).matches() && !(styles.contains(Style.DIGITS) && text.endsWith("0"))) {
            return guess(cell, clock(cell, text + "0"), "a spreadsheet drops the last zero of a time like 7.10");
        }
        Matcher whole = WHOLE.matcher(text);
        if (whole.matches()) {
            String digits = digits(whole);
            return digits.length() > 2 ? clock(cell, digits) : bare(cell, digits);
        }
        if (DATE.matcher(text).matches()) {
            throw new BadInput(
                    BadInput.quote(cell.text())
                            + " is a date; a spreadsheet takes a passing time like 08/12 for one, unless its column is formatted as text");
        }
        return clock(cell, text);
    }

    private Time bare(CsvCell cell, String digits) {
        if (styles.equals(Set.of(Style.POINT))) {
            return guess(cell, clock(cell, digits + "00"), "a spreadsheet drops the zeros of a time like 7.00");
        }
        if (styles.equals(Set.of(Style.DIGITS))) {
            return guess(
                    cell,
                    clock(cell, (digits.length() == 1 ? "000" : "00") + digits),
                    "a spreadsheet drops the zeros of a time like 0045");
        }
        throw new BadInput(BadInput.quote(cell.text())
                + " could be hours, or minutes after midnight that have lost their zeros; write it like 07:05");
    }

    private Time guess(CsvCell cell, Time time, String because) {
        findings.warnOnce(
                because,
                cell,
                BadInput.quote(cell.text()) + " is ambiguous, and is read as " + TimeOfDay.format(time.seconds())
                        + " because " + because + "; so are any others like it");
        return time;
    }

    private static Time clock(CsvCell cell, String text) {
        Matcher time = CLOCK.matcher(text);
        if (!time.matches()
                || (time.group("minute") == null && time.group("noon") == null)
                || Integer.parseInt(time.group("hour")) > (time.group("noon") == null ? LAST_HOUR : 12)) {
            throw new BadInput(BadInput.quote(cell.text())
                    + (text.matches("[0-9]{1,2}:[0-5]")
                            ? " is ambiguous: write both digits of the minutes, like 07:05 or 07:50"
                            : " is not a time of day: expected one like 07:05, 0705 or 07:05:30"));
        }
        int hour = number(time, "hour") % 24;
        if (time.group("noon") != null) {
            hour = hour % 12 + (time.group("noon").equals("p") ? 12 : 0);
        }
        int seconds = time.group("half") != null ? 30 : number(time, "second");
        return new Time(
                hour * 3600 + number(time, "minute") * 60 + seconds,
                time.group("mark") != null && time.group("mark").contains("/"));
    }

    private static int number(Matcher time, String group) {
        return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
    }
}
