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
     * @param waitUntil he will not start before this
     * @param lateSeconds at the last timing point
     */
    public record Cab(
            int next,
            boolean calling,
            RailwayTime waitUntil,
            long lateSeconds,
            Authority authority,
            @Nullable Contact contact) {
        public static Cab fresh(RailwayTime now) {
            return new Cab(0, false, now, 0, new Authority(List.of(), null, false), null);
        }
    }

    /**
     * How far he may go.
     *
     * @param mayPass the signals ahead that he has seen off or been told are, and the markers in his movement authority
     * @param toldToPass a marker that he has been authorised to pass at caution
     * @param onSight he has passed one, and must be able to stop short of anything as far as the next
     */
    public record Authority(
            List<SignalId> mayPass, @Nullable SignalId toldToPass, boolean onSight) {
        /** Without this signal, or anything beyond it. */
        Authority endingAt(SignalId signal) {
            return new Authority(
                    mayPass.stream()
                            .takeWhile(passable -> !passable.equals(signal))
                            .toList(),
                    signal.equals(toldToPass) ? null : toldToPass,
                    onSight);
        }
    }

    /**
     * His session with an ERTMS control centre.
     *
     * @param known the headcode that it knows him by
     * @param at the marker that he last reported as next
     * @param asked the marker that he is waiting for authority to pass
     */
    public record Contact(
            Headcode known, SignalId at, @Nullable SignalId asked) {}

    Train wreck() {
        return new Train(id, headcode, roster, stock, body, 0, cab, true);
    }

    Train with(Authority authority, @Nullable Contact contact) {
        return new Train(
                id,
                headcode,
                roster,
                stock,
                body,
                speed,
                new Cab(cab.next(), cab.calling(), cab.waitUntil(), cab.lateSeconds(), authority, contact),
                wrecked);
    }

    public List<Waypoint> waypoints(DayPlan plan) {
        return roster == null
                ? List.of()
                : plan.roster(roster).map(Roster::waypoints).orElse(List.of());
    }
}
