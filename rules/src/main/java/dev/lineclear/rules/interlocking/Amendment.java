package dev.lineclear.rules.interlocking;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.FringeChanged;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import dev.lineclear.rules.interlocking.InterlockingState.Occupied;
import dev.lineclear.rules.interlocking.InterlockingState.OverlapLock;
import dev.lineclear.rules.interlocking.InterlockingState.PointsState;
import dev.lineclear.rules.interlocking.InterlockingState.Release;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.interlocking.InterlockingState.Session;
import dev.lineclear.rules.interlocking.InterlockingState.SignalState;
import dev.lineclear.rules.interlocking.InterlockingState.Welwyn;
import dev.lineclear.rules.procedure.Reminders;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An interlocking's next state, while one event is being applied. The state that it began from is left as it was. */
final class Amendment {
    final InterlockingState before;
    Map<CircuitId, Occupied> occupied;
    Map<PointsId, PointsState> points;
    Map<SignalId, SignalState> signals;
    Map<RouteId, RouteLock> routes;
    Map<SignalId, OverlapLock> overlaps;
    Map<SectionId, Hold> holds;
    Map<SectionId, Long> lastHeld;
    Map<SectionId, Release> releases;
    Map<SectionId, Welwyn> welwyn;
    List<FringeChanged> fringes;
    Map<SignalId, Boolean> automatic;
    Map<CircuitId, Headcode> descriptions;
    Map<Headcode, Session> sessions;
    List<BoxId> silent;
    Reminders reminders;

    Amendment(InterlockingState state) {
        before = state;
        occupied = state.occupied();
        points = state.points();
        signals = state.signals();
        routes = state.routes();
        overlaps = state.overlaps();
        holds = state.holds();
        lastHeld = state.lastHeld();
        releases = state.releases();
        welwyn = state.welwyn();
        fringes = state.fringes();
        automatic = state.automatic();
        descriptions = state.descriptions();
        sessions = state.sessions();
        silent = state.silent();
        reminders = state.reminders();
    }

    void points(PointsId id, UnaryOperator<PointsState> change) {
        PointsState state = change.apply(before.points(id));
        points = state.equals(PointsState.AT_REST) ? Copies.without(points, id) : Copies.with(points, id, state);
    }

    void signal(SignalId id, SignalState state) {
        signals = Copies.with(signals, id, state);
    }

    void route(@Nullable RouteId id, UnaryOperator<RouteLock> change) {
        routes = id == null ? routes : Copies.changing(routes, id, change);
    }

    void hold(SectionId id, UnaryOperator<Hold> change) {
        holds = Copies.changing(holds, id, change);
    }

    void session(Headcode train, UnaryOperator<Session> change) {
        sessions = Copies.changing(sessions, train, change);
    }

    InterlockingState made() {
        return new InterlockingState(
                occupied,
                points,
                signals,
                routes,
                overlaps,
                holds,
                lastHeld,
                releases,
                welwyn,
                fringes,
                automatic,
                descriptions,
                sessions,
                silent,
                reminders);
    }
}
