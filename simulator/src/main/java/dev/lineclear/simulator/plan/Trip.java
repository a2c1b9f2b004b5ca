package dev.lineclear.simulator.plan;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.simulator.timetable.Stock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken run of a timetabled train over the layout, from a place where it can be put on to one where it can be
 * taken off.
 *
 * @param originates its journey starts on the layout, so it needs stock from somewhere
 * @param terminates its journey ends on the layout, so its stock is free afterwards
 * @param forms the uid of the train that the timetable says its stock works next
 * @param since when its stock is put on, if that is earlier than it is needed
 */
record Trip(
        Stock stock,
        List<Waypoint> waypoints,
        boolean originates,
        boolean terminates,
        @Nullable String forms,
        @Nullable RailwayTime since) {
    Waypoint first() {
        return waypoints.get(0);
    }

    Waypoint last() {
        return waypoints.get(waypoints.size() - 1);
    }
}
