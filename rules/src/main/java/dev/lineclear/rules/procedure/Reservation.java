package dev.lineclear.rules.procedure;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Track that a procedure keeps for one movement.
 *
 * @param along the direction of that movement, if it may be signalled over the track
 */
public record Reservation(
        ClearingPoint track,
        @Nullable Headcode train,
        @Nullable SectionId section,
        @Nullable Direction along,
        Rule rule,
        String why) {
    static List<Reservation> all(Frame frame) {
        if (frame.reminders().isEmpty()) {
            return List.of();
        }
        return Stream.of(
                        SettingBack.reservations(frame),
                        Overruns.reservations(frame),
                        Permits.reservations(frame),
                        Case.all(frame).stream()
                                .flatMap(incident -> incident.procedure().reservations(incident).stream())
                                .toList())
                .flatMap(List::stream)
                .toList();
    }

    public static Guards areFree(Frame frame, List<CircuitId> circuits, Predicate<Reservation> excused) {
        return Guards.MET.andEach(
                all(frame),
                kept -> require(
                        excused.test(kept) || Collections.disjoint(kept.track.circuits(), circuits),
                        kept.rule,
                        kept::why));
    }

    public static Guards leavePointsFree(Frame frame, PointsId points) {
        return Guards.MET.andEach(
                all(frame), kept -> require(!kept.track.points().containsKey(points), kept.rule, kept::why));
    }

    /** Whether a route takes the movement on the way that has been kept for it. */
    public boolean isFor(Route route) {
        return route.path().get(0).direction() == along
                && route.points().entrySet().stream()
                        .allMatch(points ->
                                track.points().getOrDefault(points.getKey(), points.getValue()) == points.getValue());
    }
}
