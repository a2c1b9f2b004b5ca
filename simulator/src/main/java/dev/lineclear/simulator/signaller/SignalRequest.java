package dev.lineclear.simulator.signaller;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.Route;
import dev.lineclear.simulator.world.Train;
import org.jspecify.annotations.Nullable;

/**
 * The next signal that a train needs.
 *
 * @param train absent for a train that only the track circuits and instruments show
 * @param dueSeconds the soonest that it can get there, on the railway's clock
 */
record SignalRequest(@Nullable Train train, @Nullable Headcode headcode, Route route, double dueSeconds) {
    boolean isFor(Movement movement) {
        return headcode == null || movement.train() == null || headcode.equals(movement.train());
    }
}
