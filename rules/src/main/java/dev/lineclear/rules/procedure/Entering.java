package dev.lineclear.rules.procedure;

import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.incident.SignalPassing;
import java.util.List;

/** Applies the procedures to a train that passes a signal on a route that was set for it. */
public final class Entering {
    private Entering() {}

    public static List<Effect> of(Frame frame, Route route) {
        return SignalPassing.of(frame, route);
    }
}
