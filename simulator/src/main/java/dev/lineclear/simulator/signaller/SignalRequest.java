package dev.lineclear.simulator.signaller;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.Route;
import dev.lineclear.simulator.world.Train;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A signal that a train needs.
 *
 * @param prospect absent for a train that only the track circuits and instruments show
 * @param steps from where the train is cleared to, ending with this route. There are two if it is only to be offered on
 * @param dueSeconds the soonest that it can get there, on the railway's clock
 */
record SignalRequest(
        @Nullable RouteAhead prospect,
        List<FutureStand.Step> steps,
        @Nullable Headcode headcode,
        Route route,
        double dueSeconds) {
    static SignalRequest of(RouteAhead prospect, List<FutureStand.Step> steps, double dueSeconds) {
        return new SignalRequest(
                prospect,
                steps,
                prospect.train().headcode(),
                steps.get(steps.size() - 1).route(),
                dueSeconds);
    }

    @Nullable
    Train train() {
        return prospect == null ? null : prospect.train();
    }

    /** The train has yet to be given the home signal before this one. */
    boolean isBeyondHome() {
        return steps.size() > 1;
    }

    boolean isFor(Movement movement) {
        return headcode == null || movement.train() == null || headcode.equals(movement.train());
    }
}
