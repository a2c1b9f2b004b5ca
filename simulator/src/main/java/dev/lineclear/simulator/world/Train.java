package dev.lineclear.simulator.world;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Roster;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.timetable.Stock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A train on the layout.
 *
 * @param id tells it from every other, whatever its headcode
 * @param roster the number of its roster; a train without one goes wherever it is signalled
 * @param speed in metres per second
 * @param wrecked it has collided or come off the rails, and moves no more
 */
public record Train(
        int id,
        Headcode headcode,
        @Nullable Integer roster,
        Stock stock,
        Body body,
        double speed,
        Cab cab,
        boolean wrecked) {
    /**
     * What the driver has in mind.
     *
     * @param next the waypoint that he is making for
     * @param calling he is standing at the waypoint before it
     * @param seenOff the stop signals ahead that he has seen off, or been told by the distant are off
     * @param waitUntil he will not start before this
     * @param lateSeconds at the last timing point
     */
    public record Cab(int next, boolean calling, List<SignalId> seenOff, RailwayTime waitUntil, long lateSeconds) {}

    Train wreck() {
        return new Train(id, headcode, roster, stock, body, 0, cab, true);
    }

    public List<Waypoint> waypoints(DayPlan plan) {
        return roster == null
                ? List.of()
                : plan.roster(roster).map(Roster::waypoints).orElse(List.of());
    }
}
