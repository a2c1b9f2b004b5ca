package dev.lineclear.simulator.plan;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.internal.stock.Booking;
import dev.lineclear.simulator.timetable.Schedule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Somewhere a train must pass or stand.
 *
 * @param positions the one it is planned to use, then any other at the same place that would do
 * @param tiploc absent where it only waits between workings
 * @param completes this is the last timing point of its schedule on the layout
 */
public record Waypoint(
        List<Position> positions,
        boolean stops,
        @Nullable Tiploc tiploc,
        RailwayTime arrive,
        RailwayTime depart,
        Working working,
        boolean completes,
        Booking booking) {

    public Waypoint(
            List<Position> positions,
            boolean stops,
            @Nullable Tiploc tiploc,
            RailwayTime arrive,
            RailwayTime depart,
            Working working,
            boolean completes) {
        this(positions, stops, tiploc, arrive, depart, working, completes, Booking.NONE);
    }

    /** The timetabled train that this waypoint is a part of. */
    public record Working(String uid, Headcode headcode, String destination) {
        static Working of(Schedule schedule, Layout layout) {
            Tiploc end = schedule.destination().tiploc();
            return new Working(
                    schedule.uid(),
                    schedule.headcode(),
                    layout.place(end).map(Place::name).orElse(end.text()));
        }
    }

    static Waypoint standing(Position position, RailwayTime from, RailwayTime until, Working working) {
        return new Waypoint(List.of(position), true, null, from, until, working, false);
    }

    public Position planned() {
        return positions.get(0);
    }

    public @Nullable Position on(Heading heading) {
        for (int index = 0; index < positions.size(); index++) {
            if (positions.get(index).heading().equals(heading)) {
                return positions.get(index);
            }
        }
        return null;
    }

    Waypoint later(long seconds) {
        return new Waypoint(
                positions, stops, tiploc, arrive.plus(seconds), depart.plus(seconds), working, completes, booking);
    }

    Waypoint at(List<Position> others) {
        return new Waypoint(others, stops, tiploc, arrive, depart, working, completes, booking);
    }

    Waypoint with(Booking other) {
        return new Waypoint(positions, stops, tiploc, arrive, depart, working, completes, other);
    }
}
