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

    public int reversals() {
        int reversals = 0;
        for (Step step : steps) {
            reversals += step.reverses() ? 1 : 0;
        }
        return reversals;
    }

    /** Its seconds, with what each turning and each reversal is thought to be worth. */
    public double cost() {
        double cost = seconds;
        for (Step step : steps) {
            cost += Pathfinder.dislikeOf(step);
        }
        return cost;
    }
}
