package dev.lineclear.model.command;

import dev.lineclear.model.BadInput;
import org.jspecify.annotations.Nullable;

/** The limits that commands have in common. */
final class Limits {
    static final int MAX_MINUTES = 24 * 60;

    private Limits() {}

    static void checkText(@Nullable String text) {
        if (text != null
                && (text.isBlank() || text.length() > BlockCommand.MAX_TEXT_LENGTH || text.indexOf('\0') >= 0)) {
            throw new BadInput(
                    "the text must be 1 to " + BlockCommand.MAX_TEXT_LENGTH + " characters, none of them NUL");
        }
    }

    static void checkMinutes(@Nullable Integer minutes) {
        if (minutes != null && (minutes < 1 || minutes > MAX_MINUTES)) {
            throw new BadInput("minutes must be from 1 to " + MAX_MINUTES + ", not " + minutes);
        }
    }

    static void checkLength(@Nullable Integer metres) {
        if (metres != null && (metres < 5 || metres > InterlockingCommand.PlaceTrain.MAX_LENGTH_METRES)) {
            throw new BadInput("a train must be 5 to " + InterlockingCommand.PlaceTrain.MAX_LENGTH_METRES
                    + " metres long, not " + metres);
        }
    }
}
