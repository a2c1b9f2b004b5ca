package dev.lineclear.simulator.world;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.event.WorldEvent.Timing;
import dev.lineclear.model.event.WorldEvent.TrainCompleted;
import dev.lineclear.model.event.WorldEvent.TrainTimed;
import dev.lineclear.simulator.internal.stock.Booking;
import dev.lineclear.simulator.plan.Waypoint;
import java.util.Comparator;

/** Enters a train's times against its timetable. */
final class Timekeeping {
    private Timekeeping() {}

    static void enter(DrivingContext cab, Waypoint waypoint, Timing timing, RailwayTime booked) {
        if (waypoint.tiploc() == null) {
            return;
        }
        WorldUpdate update = cab.update;
        TrackId track = trackAt(cab, waypoint);
        Booking booking = waypoint.booking();
        cab.lateSeconds = update.now().secondsSince(booked);
        update.log(new TrainTimed(
                waypoint.working().headcode(),
                waypoint.tiploc(),
                timing,
                cab.lateSeconds,
                update.layout().platformAt(track).orElse(null),
                booking.line() == null ? null : update.layout().lineAt(track).orElse(null),
                booking.platform()));
        if (waypoint.completes()) {
            update.log(new TrainCompleted(
                    waypoint.working().headcode(), waypoint.working().uid(), cab.lateSeconds));
        }
    }

    /** A train that has changed ends may no longer have its front on the track that the place is on. */
    private static TrackId trackAt(DrivingContext cab, Waypoint waypoint) {
        CircuitId circuit = cab.front().track().circuit();
        return waypoint.positions().stream()
                .map(position -> position.heading().track())
                .filter(track ->
                        circuit != null && circuit.equals(cab.graph.track(track).circuit()))
                .min(Comparator.comparing(
                        track -> !track.equals(cab.body.front().track())))
                .orElse(cab.body.front().track());
    }
}
