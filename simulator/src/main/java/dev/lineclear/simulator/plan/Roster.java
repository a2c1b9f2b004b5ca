package dev.lineclear.simulator.plan;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.simulator.timetable.Stock;
import java.util.List;

/**
 * One set of stock's whole stay on the layout, which may cover several timetabled trains. It is placed at its first
 * waypoint, and removed at its last.
 *
 * @param signal the signal that it stands at when it is placed
 */
public record Roster(RailwayTime placeAt, SignalId signal, Stock stock, List<Waypoint> waypoints) {
    public Waypoint first() {
        return waypoints.get(0);
    }

    public Waypoint last() {
        return waypoints.get(waypoints.size() - 1);
    }

    Roster later(long seconds) {
        return new Roster(
                placeAt.plus(seconds),
                signal,
                stock,
                waypoints.stream().map(waypoint -> waypoint.later(seconds)).toList());
    }

    /** How long the train is at one of its waypoints. */
    public int metresAt(int waypoint) {
        int metres = waypoints
                .get(Math.min(waypoint, waypoints.size() - 1))
                .booking()
                .metres();
        return metres == 0 ? stock.lengthMetres() : metres;
    }
}
