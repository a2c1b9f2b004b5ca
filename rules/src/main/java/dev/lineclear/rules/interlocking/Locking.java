package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_APPROACH;
import static dev.lineclear.rules.InterlockingRules.IL_OVERLAP;
import static dev.lineclear.rules.InterlockingRules.IL_SECTIONAL_RELEASE;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import dev.lineclear.rules.interlocking.InterlockingState.OverlapLock;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.procedure.Assistance;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** What holds a piece of track, said so that the signaller knows what to wait for. */
public final class Locking {
    private Locking() {}

    /** No route holds any of these track circuits, apart from those excused. */
    public static Guards freeOfRoutes(Frame frame, List<CircuitId> circuits, Predicate<Route> excused, Rule rule) {
        return Guards.MET.andEach(
                frame.lockedRoutes(),
                route -> excused.test(route) || Collections.disjoint(frame.lockedBy(route), circuits)
                        ? Guards.MET
                        : heldBy(frame, route, rule));
    }

    /** A refusal that names a route, and cites whichever lock is really holding it. */
    static Guards heldBy(Frame frame, Route route, Rule rule) {
        Guards refused = require(false, rule, () -> describe(frame, route));
        if (isApproachLocked(frame, route)) {
            return require(false, IL_APPROACH, () -> describe(frame, route)).also(rule);
        }
        return lockOf(frame, route).entered() > 0 ? refused.also(IL_SECTIONAL_RELEASE) : refused;
    }

    private static boolean isApproachLocked(Frame frame, Route route) {
        return !frame.state().signal(route.entry()).off()
                && lockOf(frame, route).awaited() == null
                && frame.areClear(frame.lockedBy(route));
    }

    private static RouteLock lockOf(Frame frame, Route route) {
        return requireNonNull(frame.state().routes().get(route.id()));
    }

    public static String describe(Frame frame, Route route) {
        RouteLock lock = lockOf(frame, route);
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

    /** No clearing point or slot that is held includes any of these track circuits, apart from those excused. */
    public static Guards freeOfHolds(Frame frame, List<CircuitId> circuits, BiPredicate<Section, Hold> excused) {
        return Guards.MET.andEach(frame.state().holds().entrySet(), held -> {
            Section section = frame.layout().section(held.getKey());
            Hold hold = held.getValue();
            Guards free = require(
                    !stillLocks(hold)
                            || Assistance.freesClearingPoint(frame, section.id())
                            || excused.test(section, hold)
                            || Collections.disjoint(hold.circuits(), circuits),
                    Citations.of(section).hold(),
                    () -> (section.needsSlot() ? "the slot for " : "the clearing point of ") + section.id()
                            + " is held for " + hold.movement().words());
            return Assistance.citedFor(frame, section.id(), free);
        });
    }

    /** Only the methods that allow it ever time a train standing at the home, or let go behind one. */
    private static boolean stillLocks(Hold hold) {
        return !hold.hasSeen(Arrival.STOOD_AT_HOME)
                && !(hold.hasSeen(Arrival.EXPECTED) && hold.hasSeen(Arrival.PAST_CLEARING_POINT));
    }

    /** No overlap that is locked includes any of these track circuits, apart from those excused. */
    public static Guards freeOfOverlaps(
            Frame frame, List<CircuitId> circuits, BiPredicate<SignalId, OverlapLock> excused) {
        return Guards.MET.andEach(frame.state().overlaps().entrySet(), locked -> {
            OverlapLock lock = locked.getValue();
            SectionId section = frame.layout().route(lock.route()).section();
            Guards free = require(
                    excused.test(locked.getKey(), lock)
                            || (section != null && Assistance.freesClearingPoint(frame, section))
                            || Collections.disjoint(lock.overlap().circuits(), circuits),
                    IL_OVERLAP,
                    () -> "the overlap beyond " + locked.getKey() + " is locked"
                            + (lock.freeAt() == null
                                    ? " with the route up to it"
                                    : " until " + lock.freeAt().timeOfDay()));
            return section == null ? free : Assistance.citedFor(frame, section, free);
        });
    }
}
