package dev.lineclear.rules.internal.gate;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_APPROACH;
import static dev.lineclear.rules.InterlockingRules.IL_OVERLAP;
import static dev.lineclear.rules.InterlockingRules.IL_SECTIONAL_RELEASE;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.InterlockingState.OverlapLock;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.internal.Citations;
import dev.lineclear.rules.internal.Procedures;

/** What each lock says to a signaller who wants its track, so that he knows what to wait for. */
public final class LockRefusals {
    private LockRefusals() {}

    /** It cites whichever lock is really holding the route. */
    public static Guards ofRoute(Frame frame, Route route, Rule rule) {
        if (isApproachLocked(frame, route)) {
            return require(false, IL_APPROACH, () -> describe(frame, route)).also(rule);
        }
        Guards refused = require(false, rule, () -> describe(frame, route));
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

    /** It is met if the clearing point no longer locks its track, or is lent out ahead of a failed train. */
    public static Guards ofClearingPoint(Frame frame, Section section, InterlockingState.Hold hold) {
        return Procedures.ALL.unlessLent(
                frame,
                section.id(),
                require(
                        !stillLocks(hold),
                        Citations.of(section).hold(),
                        () -> (section.needsSlot() ? "the slot for " : "the clearing point of ") + section.id()
                                + " is held for " + hold.movement().words()));
    }

    /** Only the methods that allow it ever time a train standing at the home, or let go behind one. */
    private static boolean stillLocks(InterlockingState.Hold hold) {
        return !hold.hasSeen(Arrival.STOOD_AT_HOME)
                && !(hold.hasSeen(Arrival.EXPECTED) && hold.hasSeen(Arrival.PAST_CLEARING_POINT));
    }

    /** It is met if the overlap is lent out ahead of a failed train. */
    public static Guards ofOverlap(Frame frame, SignalId signal, OverlapLock lock) {
        SectionId section = frame.layout().route(lock.route()).section();
        Guards locked = require(
                false,
                IL_OVERLAP,
                () -> "the overlap beyond " + signal + " is locked"
                        + (lock.freeAt() == null
                                ? " with the route up to it"
                                : " until " + lock.freeAt().timeOfDay()));
        return section == null ? locked : Procedures.ALL.unlessLent(frame, section, locked);
    }
}
