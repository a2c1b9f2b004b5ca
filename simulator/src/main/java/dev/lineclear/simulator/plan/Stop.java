package dev.lineclear.simulator.plan;

import dev.lineclear.model.layout.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The waypoints that a train has at one place without moving, from the index {@code first} up to {@code end}. A timing point that it
 * only passes is one too.
 */
record Stop(List<Waypoint> waypoints, int first, int end) {
    static List<Stop> of(List<Waypoint> waypoints) {
        List<Stop> stops = new ArrayList<>();
        int first = 0;
        for (int index = 1; index <= waypoints.size(); index++) {
            if (index == waypoints.size() || !waypoints.get(index).booking().sameStand()) {
                stops.add(new Stop(waypoints, first, index));
                first = index;
            }
        }
        return stops;
    }

    Waypoint arrival() {
        return waypoints.get(first);
    }

    Waypoint departure() {
        return waypoints.get(end - 1);
    }

    List<Waypoint> all() {
        return waypoints.subList(first, end);
    }

    int metres() {
        return arrival().booking().metres();
    }

    /** Gives them all these positions. The list of waypoints must be one that can be changed. */
    void moveTo(List<Position> positions) {
        all().replaceAll(waypoint -> waypoint.positions().equals(positions) ? waypoint : waypoint.at(positions));
    }

    void prefer(Position position) {
        moveTo(Stream.concat(Stream.of(position), arrival().positions().stream())
                .distinct()
                .toList());
    }
}
