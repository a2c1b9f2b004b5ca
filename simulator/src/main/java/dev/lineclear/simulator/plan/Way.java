package dev.lineclear.simulator.plan;

import dev.lineclear.model.layout.Route;
import java.util.List;

/**
 * A sequence of routes for a train to take.
 *
 * @param seconds how long they take at line speed, with the time to change ends
 */
public record Way(List<Way.Step> steps, double seconds) {
    /** One route. If it {@code reverses}, the driver changes ends first. */
    public record Step(Route route, boolean reverses) {}

    public Step first() {
        return steps.get(0);
    }
}
