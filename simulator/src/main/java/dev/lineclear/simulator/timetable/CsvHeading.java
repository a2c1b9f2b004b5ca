package dev.lineclear.simulator.timetable;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a CSV timetable can say of a train or a call, and the words that people head it with. */
enum CsvHeading {
    HEADCODE("train trains headcodes reporting trainreporting id signal identity trainidentity description service"),
    TIPLOC("tiplocs station stations location locations place places timingpoint stop stops callingat callingpoint"),
    ARRIVE("arr arrives arrival arrivals arriving arrv a"),
    DEPART("dep departs departure departures departing dept leave leaves d"),
    PASS("passes passing pas p"),
    METRES("meters lengthm lengthmetres lengthmeters"),
    MPH("speed maxspeed topspeed speedmph"),
    FORMS("nextworking formsnext toform"),
    NOTES("note remarks comment comments"),
    NAME(""),
    PLATFORM("platforms plat plt pfm pl"),
    LINE("runningline"),
    JOINS("attachesto"),
    DIVIDES("splits"),
    ACTIVITY("activities"),
    STANDS(""),
    SINCE(""),
    ACCELERATION(""),
    BRAKING(""),
    MIDNIGHTS(""),
    /** One time for a call, at which the train both arrives and departs. */
    TIME("times arrdep");

    private static final int LONGEST = 40;
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern PADDING = Pattern.compile(
            "^(?:booked|scheduled|planned|working|wtt)?(.+?)(?:time|name|number|no|id|code|at)?(?:hhmm(?:ss)?)?$");
    private static final Map<String, CsvHeading> BY_WORD = new HashMap<>();

    static {
        for (CsvHeading heading : values()) {
            BY_WORD.put(heading.word(), heading);
            Stream.of(heading.others.split(" ", -1))
                    .filter(word -> !word.isEmpty())
                    .forEach(word -> BY_WORD.put(word, heading));
        }
    }

    /** The other words for it, the surest first. */
    private final String others;

    CsvHeading(String others) {
        this.others = others;
    }

    /** Our own word for it. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<CsvHeading> of(String text) {
        return Optional.ofNullable(BY_WORD.get(key(text)));
    }

    private static String key(String text) {
        if (text.length() > LONGEST) {
            return "";
        }
        String letters = NOT_A_LETTER.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
        return BY_WORD.containsKey(letters) ? letters : PADDING.matcher(letters).replaceFirst("$1");
    }

    /** Of two headings that could both mean this, such as Train and Service, it puts the likelier first. */
    Comparator<String> likelierFirst() {
        List<String> words = List.of(others.split(" ", -1));
        return Comparator.<String, Boolean>comparing(text -> !text.equalsIgnoreCase(word()))
                .thenComparingInt(text -> words.indexOf(key(text)));
    }

    boolean isTime() {
        return this == ARRIVE || this == DEPART || this == PASS || this == TIME;
    }

    /** Whether it is said of one call, and not of the whole train. */
    boolean isOfCall() {
        return isTime() || this == PLATFORM || this == LINE || this == ACTIVITY;
    }

    /** Whether the first release read it. */
    boolean isOriginal() {
        return compareTo(NOTES) <= 0;
    }
}
