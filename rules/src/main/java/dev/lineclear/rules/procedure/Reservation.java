package dev.lineclear.rules.procedure;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.internal.driver.StandingTrains;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.movement.SetBackProgress;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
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
    @NotOffered
    public static List<Reservation> all(Frame frame) {
        if (frame.reminders().isEmpty()) {
            return List.of();
        }
        return Copies.joined(OverrunProtection.reservations(frame), forMovements(frame));
    }

    /** Track that is kept for a train is no hold on a route that takes it on its way. */
    @NotOffered
    public static List<Hold> holdsOn(Frame frame, Move move, List<CircuitId> circuits) {
        Route route = move.routeAhead();
        return forMovements(frame).stream()
                .filter(kept -> !Collections.disjoint(kept.track.circuits(), circuits)
                        && (route == null
                                ? kept.along != move.direction()
                                        || kept.section == null
                                        || !kept.section.equals(move.within())
                                : !kept.isFor(route) || kept.isJoinedBy(frame, route)))
                .map(kept -> Hold.of(Hold.Kind.MOVEMENT, require(false, kept.rule, kept::why))
                        .in(kept.section)
                        .forTrain(kept.train))
                .toList();
    }

    private static List<Reservation> forMovements(Frame frame) {
        return Stream.of(
                        SetBackProgress.reservations(frame),
                        PermitStages.reservations(frame),
                        StandingTrains.reservations(frame),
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

    /** A route from another line may go the same way over the same points, or cross on the flat. */
    private boolean isJoinedBy(Frame frame, Route route) {
        return section != null
                && along != null
                && !section.equals(route.section())
                && !track.circuits().contains(frame.layout().berthOf(route.entry()))
                && frame.layout()
                        .section(section)
                        .passage(along)
                        .filter(passage -> !passage.home().equals(route.entry()))
                        .isPresent();
    }

    /** Whether a route takes the movement on the way that has been kept for it. */
    public boolean isFor(Route route) {
        return route.path().get(0).direction() == along
                && route.points().entrySet().stream()
                        .allMatch(points ->
                                track.points().getOrDefault(points.getKey(), points.getValue()) == points.getValue());
    }
}
