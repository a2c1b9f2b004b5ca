package dev.lineclear.rules.procedure;

import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.node.Decision;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.movement.PassingSignals;

/**
 * Decides the command that lets one train pass one signal or marker at danger, once and at caution. The route's points
 * are set and locked before the driver is told.
 */
public final class PassingAtDanger {
    private PassingAtDanger() {}

    public static Decision authorise(Frame frame, AuthorisePast order) {
        return PassingSignals.authorise(frame, order);
    }
}
