package dev.lineclear.rules.interlocking;

import static dev.lineclear.rules.InterlockingRules.IL_APPROACH;
import static dev.lineclear.rules.InterlockingRules.IL_SECTIONAL_RELEASE;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.event.InterlockingEvent.RouteEntered;
import dev.lineclear.model.event.InterlockingEvent.RouteFreed;
import dev.lineclear.model.event.InterlockingEvent.RouteReleased;
import dev.lineclear.model.event.InterlockingEvent.RouteTimingOut;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.interlocking.InterlockingState.SignalState;
import dev.lineclear.rules.internal.Procedures;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A route is freed in sequence behind a train, or after a time if no train takes it. */
final class RouteRelease {
    private RouteRelease() {}

    static List<Effect> consequences(Frame frame) {
        for (Map.Entry<RouteId, RouteLock> locked : frame.state().routes().entrySet()) {
            Route route = frame.layout().route(locked.getKey());
            if (locked.getValue().entered() == 0
                    && !frame.state().isClear(route.circuits().get(0))) {
                return Copies.plus(
                        Copies.joined(Procedures.ALL.onRouteEntered(frame, route), Describer.step(frame, route)),
                        Effect.log(new RouteEntered(route.id(), 1)));
            }
            Effect next = behindTrain(frame, route, locked.getValue());
            if (next == null) {
                next = withoutTrain(frame, route, locked.getValue());
            }
            if (next != null) {
                return List.of(next);
            }
        }
        return List.of();
    }

    private static @Nullable Effect behindTrain(Frame frame, Route route, RouteLock lock) {
        List<CircuitId> circuits = route.circuits();
        if (lock.entered() < circuits.size() && !frame.state().isClear(circuits.get(lock.entered()))) {
            return Effect.log(new RouteEntered(route.id(), lock.entered() + 1));
        }
        if (!lock.drawnClear()) {
            // A failed track circuit also looks like a train, so nothing is freed while a real one may be coming.
            CircuitId berth = frame.layout().berthOf(route.entry());
            boolean gone = lock.entered() > 0
                    && !frame.isLockedTowards(route.entry())
                    && (frame.state().isClear(berth)
                            || (Procedures.ALL.isShared(frame, berth)
                                    && frame.state().isClear(circuits.get(0))));
            return gone ? Effect.log(new RouteReleased(route.id(), 0)) : null;
        }
        if (lock.released() + 1 < lock.entered() && frame.state().isClear(circuits.get(lock.released()))) {
            return Effect.log(new RouteReleased(route.id(), lock.released() + 1), IL_SECTIONAL_RELEASE);
        }
        // The train itself protects the last track circuit, and may stand there as long as it likes.
        return lock.released() + 1 == circuits.size()
                ? Effect.log(new RouteFreed(route.id()), IL_SECTIONAL_RELEASE)
                : null;
    }

    private static @Nullable Effect withoutTrain(Frame frame, Route route, RouteLock lock) {
        SignalState signal = frame.state().signal(route.entry());
        boolean provedOn = signal.provedOn() || signal.off();
        if (lock.awaited() != null || route.id().equals(signal.route()) || lock.freeAt() != null) {
            return null;
        }
        if (!lock.shown() && lock.entered() == 0) {
            return Effect.log(new RouteFreed(route.id()));
        }
        if (!provedOn || !mayTimeOut(frame, route, lock) || Procedures.ALL.mayStillTake(frame, route)) {
            return null;
        }
        return frame.isApproached(route.entry())
                ? Effect.log(
                        new RouteTimingOut(route.id(), frame.now().plus(Timings.APPROACH_LOCK_SECONDS)), IL_APPROACH)
                : Effect.log(new RouteFreed(route.id()));
    }

    static void timers(Frame frame, List<Timer> timers) {
        for (Map.Entry<RouteId, RouteLock> locked : frame.state().routes().entrySet()) {
            RailwayTime freeAt = locked.getValue().freeAt();
            if (freeAt != null && mayTimeOut(frame, frame.layout().route(locked.getKey()), locked.getValue())) {
                timers.add(new Timer(freeAt, Effect.log(new RouteFreed(locked.getKey()), IL_APPROACH)));
            }
        }
    }

    /**
     * Nothing is on the route, unless a train stands at its end, where it protects itself. Such a train was never seen to
     * draw clear of the signal if it left vehicles there, or came some other way, so the route is timed out instead.
     */
    private static boolean mayTimeOut(Frame frame, Route route, RouteLock lock) {
        if (lock.train() != null && lock.entered() == 0) {
            // It was given towards something that stands further along, and its own train has not taken it.
            return true;
        }
        List<CircuitId> locked = frame.lockedBy(route);
        if (lock.entered() == 0) {
            // Its own train has not taken it, and one that has overrun on to it cannot go back until it is freed.
            List<CircuitId> fouled = Copies.minus(locked, frame.state()::isClear);
            if (!fouled.isEmpty() && Procedures.ALL.isFouledByOverrun(frame, route, fouled)) {
                return true;
            }
        }
        boolean ranToEnd = !lock.drawnClear()
                && locked.size() > 1
                && !frame.isLockedTowards(route.entry())
                && frame.layout().isStandingRoom(locked.get(locked.size() - 1));
        return frame.areClear(ranToEnd ? locked.subList(0, locked.size() - 1) : locked);
    }
}
