package dev.lineclear.model.event;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import org.jspecify.annotations.Nullable;

/**
 * One train's passage through one section. Every grant names it, so that a grant serves one train.
 *
 * @param number counts the movements through the section
 * @param code the bell code that it was offered under, where there are bells
 * @param train absent until somebody has described it
 * @param from the box that sends it, on a line where either could
 */
public record Movement(
        long number,
        @Nullable BellCode code,
        @Nullable Headcode train,
        @Nullable BoxId from) {
    /** The next train, whichever it turns out to be. */
    public static Movement numbered(long number) {
        return new Movement(number, null, null, null);
    }

    /** The same movement, with this description if it had none. */
    public Movement describedAs(@Nullable Headcode headcode) {
        return train != null ? this : new Movement(number, code, headcode, from);
    }

    /** The train, in words. */
    public String words() {
        if (train != null) {
            return train.text();
        }
        return code == null ? "the next train" : "the train offered as " + code;
    }
}
