package dev.lineclear.rules.procedure;

import dev.lineclear.model.layout.Route;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.driver.DriverInstructions;

/**
 * Decides the commands by which a signaller instructs a driver. A box relies on a train staying still only once its
 * driver has answered.
 */
public final class Drivers {
    private Drivers() {}

    /** An ERTMS train that has had its authority withdrawn may still be running on it. */
    public static boolean mayStillTake(Frame frame, Route route) {
        return DriverInstructions.mayStillTake(frame, route);
    }
}
