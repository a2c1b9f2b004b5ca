package dev.lineclear.simulator.plan;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.timetable.Stock;

/** Times a train from where it is put on to its first timing point, and from its last to where it is taken off. */
final class RunningTimes {
    /** Lost in starting and stopping, beyond the time at line speed, and a little in hand. */
    private static final int ALLOWANCE_SECONDS = 20;

    private final Layout layout;
    private final Pathfinder pathfinder;

    RunningTimes(Layout layout, Pathfinder pathfinder) {
        this.layout = layout;
        this.pathfinder = pathfinder;
    }

    Waypoint setOff(Position from, Waypoint first, Stock stock) {
        RailwayTime time = first.arrive().plus(-seconds(from, first.planned(), stock, first.stops()));
        return Waypoint.standing(from, time, time, first.working());
    }

    Waypoint runOn(Waypoint last, Position to, Stock stock) {
        RailwayTime time = last.depart().plus(seconds(last.planned(), to, stock, true));
        return Waypoint.standing(to, time, time, last.working());
    }

    private long seconds(Position from, Position to, Stock stock, boolean stops) {
        double speed = Math.min(
                stock.topMetresPerSecond(),
                layout.graph().track(to.heading()).speed().metresPerSecond());
        double atLineSpeed = pathfinder.leg(from, to, 0).map(Way::seconds).orElse(0.0);
        return Math.round(atLineSpeed
                + speed / (2 * stock.acceleration())
                + (stops ? speed / (2 * stock.braking()) + ALLOWANCE_SECONDS : 0));
    }
}
