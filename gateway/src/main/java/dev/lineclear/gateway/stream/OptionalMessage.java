package dev.lineclear.gateway.stream;

import dev.lineclear.model.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The kinds of message that a client may do without. */
enum OptionalMessage {
    EVENT,
    BOX,
    SECTION,
    TRAINS;

    private static final String NONE = "none";

    /** A client that names no kind has them all. */
    static Set<OptionalMessage> parse(List<String> words) {
        if (words.equals(List.of(NONE))) {
            return Set.of();
        }
        return words.isEmpty()
                ? Set.of(values())
                : words.stream()
                        .map(word -> Words.parse(OptionalMessage.class, "kind of news", word))
                        .collect(Collectors.toUnmodifiableSet());
    }
}
