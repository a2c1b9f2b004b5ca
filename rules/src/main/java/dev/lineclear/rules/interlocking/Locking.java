package dev.lineclear.rules.interlocking;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.OverlapLock;
import dev.lineclear.rules.internal.gate.LockRefusals;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Checks that a piece of track is free of one kind of lock, for the things that are not movements: moving points, and
 * placing trains.
 */
public final class Locking {
    private Locking() {}

    /** No route holds any of these track circuits, apart from those excused. */
    public static Guards freeOfRoutes(Frame frame, List<CircuitId> circuits, Predicate<Route> excused, Rule rule) {
        return Guards.MET.andEach(
                frame.lockedRoutes(),
                route -> excused.test(route) || Collections.disjoint(frame.lockedBy(route), circuits)
                        ? Guards.MET
                        : LockRefusals.ofRoute(frame, route, rule));
    }

    public static String describe(Frame frame, Route route) {
        return LockRefusals.describe(frame, route);
    }

    /** No clearing point or slot that is held includes any of these track circuits, apart from those excused. */
    public static Guards freeOfHolds(
            Frame frame, List<CircuitId> circuits, BiPredicate<Section, InterlockingState.Hold> excused) {
        return Guards.MET.andEach(frame.state().holds().entrySet(), held -> {
            Section section = frame.layout().section(held.getKey());
            return Collections.disjoint(held.getValue().circuits(), circuits) || excused.test(section, held.getValue())
                    ? Guards.MET
                    : LockRefusals.ofClearingPoint(frame, section, held.getValue());
        });
    }

    /** No overlap that is locked includes any of these track circuits, apart from those excused. */
    public static Guards freeOfOverlaps(
            Frame frame, List<CircuitId> circuits, BiPredicate<SignalId, OverlapLock> excused) {
        return Guards.MET.andEach(
                frame.state().overlaps().entrySet(),
                locked -> Collections.disjoint(locked.getValue().overlap().circuits(), circuits)
                                || excused.test(locked.getKey(), locked.getValue())
                        ? Guards.MET
                        : LockRefusals.ofOverlap(frame, locked.getKey(), locked.getValue()));
    }
}
