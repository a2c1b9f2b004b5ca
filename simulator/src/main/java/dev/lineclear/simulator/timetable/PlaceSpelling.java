package dev.lineclear.simulator.timetable;

import dev.lineclear.model.internal.Spelling;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A place's name or TIPLOC without its case, spacing, punctuation, accents and usual abbreviations. */
record PlaceSpelling(List<String> words, String letters) {
    private static final int SHORTEST_FOR_ONE_SLIP = 4;
    private static final int SHORTEST_FOR_TWO_SLIPS = 10;
    private static final Pattern UNSPOKEN = Pattern.compile("[\\p{M}'’‘`]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern QUALIFIER = Pattern.compile("north|south|east|west|up|down|[0-9]+|\\b[a-z]\\b");
    private static final Map<String, String> USUAL = Map.of(
            "jn", "junction",
            "jcn", "junction",
            "jct", "junction",
            "jnc", "junction",
            "junc", "junction",
            "rd", "road",
            "st", "street",
            "saint", "street",
            "stn", "station",
            "sdgs", "sidings");

    static PlaceSpelling of(String name) {
        String plain = UNSPOKEN.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[&+]", " and ");
        List<String> words = Stream.of(BETWEEN_WORDS.split(plain, -1))
                .filter(word -> !word.isEmpty())
                .toList();
        return new PlaceSpelling(words, String.join("", words));
    }

    /** With its abbreviations written out. Saint and Street become one word, as St may be either. */
    PlaceSpelling inFull() {
        List<String> full =
                words.stream().map(word -> USUAL.getOrDefault(word, word)).toList();
        List<String> kept = full.size() > 1 && full.get(full.size() - 1).equals("station")
                ? full.subList(0, full.size() - 1)
                : full;
        return new PlaceSpelling(kept, String.join("", kept));
    }

    /** Whether it is the first or the last words of the other, as Horton is of Horton-in-Ribblesdale. */
    boolean isPartOf(PlaceSpelling other) {
        int more = other.words.size() - words.size();
        return more > 0
                && letters.length() >= SHORTEST_FOR_ONE_SLIP
                && (other.words.subList(0, words.size()).equals(words)
                        || other.words.subList(more, other.words.size()).equals(words));
    }

    /** Whether a slip in typing would make this of the other. Acton East is no slip for Acton West, nor BOX1 for BOX2. */
    boolean isSlipFor(PlaceSpelling other) {
        int length = Math.max(letters.length(), other.letters.length());
        int slips = length >= SHORTEST_FOR_TWO_SLIPS ? 2 : length >= SHORTEST_FOR_ONE_SLIP ? 1 : 0;
        return Math.abs(letters.length() - other.letters.length()) <= slips
                && Spelling.slips(letters, other.letters) <= slips
                && !unqualified().equals(other.unqualified());
    }

    private String unqualified() {
        return QUALIFIER.matcher(String.join(" ", words)).replaceAll("#");
    }
}
