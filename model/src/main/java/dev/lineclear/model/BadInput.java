package dev.lineclear.model;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.internal.Characters;
import java.util.Collection;

/**
 * Thrown when something that a user supplied cannot be used. The message is for them: it names the cause and the place.
 */
public class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_LENGTH = 60;
    private static final int LISTED_CHOICES = 12;

    public BadInput(String message) {
        super(message);
    }

    public BadInput(String message, Throwable cause) {
        super(message, cause);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** Quotes a user's text, shortened and without control characters, so that it cannot swamp a message. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? Characters.start(text, QUOTED_LENGTH) + "..." : text;
        return "'" + Characters.mended(shown).replaceAll("\\p{Cntrl}", "?") + "'";
    }

    /** Says that a name is unknown, and what could have been meant. */
    public static BadInput unknown(String kind, Object given, Collection<?> choices) {
        String listed =
                choices.stream().limit(LISTED_CHOICES).map(Object::toString).collect(joining(", "));
        String more = choices.size() > LISTED_CHOICES ? ", ..." : "";
        return new BadInput("there is no " + kind + " " + quote(given.toString())
                + (choices.isEmpty() ? "" : " (choose from " + listed + more + ")"));
    }
}
