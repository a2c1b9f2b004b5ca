package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_HOLD_CLEARING_POINT;
import static dev.lineclear.rules.InterlockingRules.IL_APPROACH;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/** What holds a piece of track, said so that the signaller knows what to wait for. */
final class Locking {
    private Locking() {}

    /** No route holds any of these track circuits, apart from those excused. */
    static Guards freeOfRoutes(
            Frame frame, List<CircuitId> circuits, Predicate<Route> excused, Function<Route, Rule> rule) {
        return Guards.MET.andEach(
                frame.lockedRoutes(),
                route -> require(
                        excused.test(route) || Collections.disjoint(frame.lockedBy(route), circuits),
                        rule.apply(route),
                        () -> describe(frame, route)));
    }

    /** A route that is still locked behind a signal at danger is held by its approach lock. */
    static Function<Route, Rule> approachOr(Frame frame, Rule otherwise) {
        return route -> isApproachLocked(frame, route) ? IL_APPROACH : otherwise;
    }

    private static boolean isApproachLocked(Frame frame, Route route) {
        return !frame.state().signal(route.entry()).off() && frame.areClear(frame.lockedBy(route));
    }

    static String describe(Frame frame, Route route) {
        RouteLock lock = requireNonNull(frame.state().routes().get(route.id()));
        String name = "the route from " + route.entry() + " to "
                + (route.exit() == null ? route.last().track() : route.exit());
        if (!isApproachLocked(frame, route)) {
            return name + (lock.entered() > 0 ? " is locked by a train on it" : " is set");
        }
        return name
                + (lock.freeAt() == null
                        ? " is locked until " + route.entry() + " is proved at danger"
                        : " is approach-locked until " + lock.freeAt().timeOfDay());
    }

    /** No clearing point that is held includes any of these track circuits, apart from those excused. */
    static Guards freeOfHolds(Frame frame, List<CircuitId> circuits, BiPredicate<SectionId, Hold> excused) {
        return Guards.MET.andEach(
                frame.state().holds().entrySet(),
                held -> require(
                        excused.test(held.getKey(), held.getValue())
                                || Collections.disjoint(held.getValue().circuits(), circuits),
                        AB_HOLD_CLEARING_POINT,
                        () -> "the clearing point of " + held.getKey() + " is held for "
                                + held.getValue().movement().words()));
    }
}
