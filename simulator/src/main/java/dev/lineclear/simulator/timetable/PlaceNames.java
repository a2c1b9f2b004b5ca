package dev.lineclear.simulator.timetable;

import dev.lineclear.model.Tiploc;
import dev.lineclear.model.internal.Characters;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The names that a timetable gives its places. They are only shown, so one that cannot be used is passed over. */
final class PlaceNames {
    private static final int MAX_NAMES = 100_000;
    private static final int MAX_LENGTH = 60;
    private static final Pattern CODE = Pattern.compile("[A-Za-z0-9]{1,7}");
    private static final Pattern FIRST_LETTER = Pattern.compile("(?<![\\p{L}'])\\p{L}");

    private final Map<Tiploc, String> names = new HashMap<>();

    void add(String tiploc, String name) {
        String words = Characters.start(name.strip().replaceAll("[\\s\\p{Cntrl}]+", " "), MAX_LENGTH);
        if (!words.isEmpty()
                && Characters.areWhole(words)
                && names.size() < MAX_NAMES
                && CODE.matcher(tiploc.strip()).matches()) {
            names.put(new Tiploc(tiploc.strip()), words);
        }
    }

    /** Network Rail's names are all in capitals. */
    void addFromCapitals(String tiploc, String name) {
        add(
                tiploc,
                FIRST_LETTER
                        .matcher(name.toLowerCase(Locale.ROOT))
                        .replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT)));
    }

    Map<Tiploc, String> all() {
        return Map.copyOf(names);
    }
}
