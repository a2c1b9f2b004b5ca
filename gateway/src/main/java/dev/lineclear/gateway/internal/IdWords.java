package dev.lineclear.gateway.internal;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Textual;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An id as a plate would put it: b-up-home at b is the Up Home. */
public final class IdWords {
    private static final Pattern HAS_WORD = Pattern.compile("[a-z]{3}|\\bup\\b");

    private IdWords() {}

    public static String of(Textual id, BoxId box) {
        String own =
                id.text().startsWith(box + "-") ? id.text().substring(box.text().length() + 1) : id.text();
        return Stream.of(own.split("[-_]+", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(joining(" "));
    }

    /** An id such as c267, which an import makes up, says nothing to a person. */
    public static boolean areIn(Textual id) {
        return HAS_WORD.matcher(id.text()).find();
    }
}
