package dev.lineclear.model.event;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.Headcode;
import org.jspecify.annotations.Nullable;

/**
 * One train's passage through one section. Every grant names it, so that a grant serves one train.
 *
 * @param number counts the movements through the section
 * @param code the bell code that it was offered under
 * @param train absent if it was offered on the bell without a headcode
 */
public record Movement(long number, BellCode code, @Nullable Headcode train) {
    /** The train, in words. */
    public String words() {
        return train == null ? "the train offered as " + code : train.text();
    }
}
