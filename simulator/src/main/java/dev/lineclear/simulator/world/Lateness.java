package dev.lineclear.simulator.world;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Pathfinder;
import dev.lineclear.simulator.plan.Way;
import dev.lineclear.simulator.plan.Waypoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How late a train is, for everything that shows it. Running early counts as on time. */
final class Lateness {
    private Lateness() {}

    /** It is no less than at the last timing point, and grows by a second for each that the train stands beyond its time. */
    static long of(Train train, DayPlan plan, RailwayTime now) {
        List<Waypoint> waypoints = train.waypoints(plan);
        int next = train.cab().next();
        long timed = Math.max(0, train.cab().lateSeconds());
        if (next >= waypoints.size()) {
            return timed;
        }
        Waypoint ahead = waypoints.get(next);
        Waypoint last = next == 0 ? null : waypoints.get(next - 1);
        RailwayTime booked =
                last != null && (train.cab().calling() || last.on(train.body().front()) != null) && !last.completes()
                        ? last.depart()
                        : bookedAt(train, last, ahead, plan.pathfinder());
        // A train that is gathering speed is behind an even pace, without being late.
        long starting = Math.round(train.speed() / train.stock().acceleration());
        return Math.max(
                last != null && isTimedOn(train, waypoints, ahead.working()) ? timed : 0,
                now.secondsSince(booked) - starting);
    }

    /** A train does not inherit the lateness of the one that formed it, as it may still leave on time. */
    private static boolean isTimedOn(Train train, List<Waypoint> waypoints, Waypoint.Working working) {
        for (int index = train.cab().next() - 1; index >= 0; index--) {
            boolean startsHere = train.cab().calling()
                    && index == train.cab().next() - 1
                    && (index == 0
                            || !waypoints
                                    .get(index - 1)
                                    .working()
                                    .equals(waypoints.get(index).working()));
            if (waypoints.get(index).tiploc() != null && !startsHere) {
                return waypoints.get(index).working().equals(working);
            }
        }
        return false;
    }

    /** When it should have been where it is, sharing out the booked time by the line's speeds. */
    private static RailwayTime bookedAt(Train train, @Nullable Waypoint last, Waypoint ahead, Pathfinder pathfinder) {
        double toGo = seconds(new Position(train.body().front(), train.body().frontMetres()), ahead, pathfinder);
        if (last == null || last.completes()) {
            return (last == null ? ahead.arrive() : ahead.depart()).plus(-Math.round(toGo));
        }
        double whole = seconds(last.planned(), ahead, pathfinder);
        return ahead.arrive()
                .plus(-Math.round(
                        ahead.arrive().secondsSince(last.depart()) * (whole <= 0 ? 0 : Math.min(1, toGo / whole))));
    }

    /** To whichever of the waypoint's platforms it is nearest. */
    private static double seconds(Position from, Waypoint to, Pathfinder pathfinder) {
        return Math.max(
                0,
                to.positions().stream()
                        .flatMap(position -> pathfinder.between(from, position).stream())
                        .mapToDouble(Way::seconds)
                        .min()
                        .orElse(0));
    }
}
