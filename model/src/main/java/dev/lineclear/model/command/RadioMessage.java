package dev.lineclear.model.command;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import org.jspecify.annotations.Nullable;

/**
 * What an ERTMS train tells the control centre.
 *
 * @param signal the block marker that it is about
 * @param trainId tells it from another train with the same headcode
 */
public record RadioMessage(
        Headcode train,
        Says says,
        SignalId signal,
        @Nullable Integer trainId) {

    public RadioMessage(Headcode train, Says says, SignalId signal) {
        this(train, says, signal, null);
    }

    public enum Says {
        /** This is the next marker ahead of the train. */
        POSITION,
        /** The train wants authority to pass this marker. */
        REQUEST,
        /** The train can stop short of this marker, and has given up its authority beyond it. */
        SHORTENING_AGREED,
        SHORTENING_DECLINED,
        /** The driver means to pass this marker on his own authority. */
        OWN_AUTHORITY,
        /** The train has finished with the control centre that works this marker. */
        END
    }
}
