package dev.lineclear.rules.procedure;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import java.util.List;

/**
 * The procedure for a train that has passed a signal at danger. No lock can prevent that, so the answer is an alarm and
 * protection at once.
 */
public final class Overruns {
    private Overruns() {}

    /**
     * The track circuit beyond a signal shows a train that nothing has sent there, while one stands at the signal. A
     * failure of that track circuit looks just the same, and is treated the same.
     */
    public static List<Effect> detected(Frame frame, CircuitId occupied) {
        return OverrunProtection.detected(frame, occupied);
    }

    public static List<Overrun> of(Frame frame, Headcode train) {
        return OverrunProtection.of(frame, train);
    }

    /** Points that are moved while a train is running without authority are moved to divert it. */
    public static Effect diverting(Frame frame, Effect pointsCalled) {
        return OverrunProtection.diverting(frame, pointsCalled);
    }
}
