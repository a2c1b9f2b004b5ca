package dev.lineclear.rules.procedure;

import dev.lineclear.model.CircuitId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.movement.CallingOn;

/**
 * Decides the commands that let a second train on to a line that is occupied. Its driver goes at caution, and stops
 * short of the first.
 */
public final class Permissive {
    private Permissive() {}

    /** The berth stays occupied when the first of two trains leaves, so it cannot show that the train has gone. */
    public static boolean isShared(Frame frame, CircuitId berth) {
        return CallingOn.isShared(frame, berth);
    }
}
