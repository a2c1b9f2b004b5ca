package dev.lineclear.rules.interlocking;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.Cause;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An interlocking's next state, while one event is being applied. The state that it began from is left as it was. */
final class InterlockingStateBuilder {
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
    private Map<Headcode, Session> sessions;
    private List<Session> cabs;
    List<BoxId> silent;
    Reminders reminders;

    InterlockingStateBuilder(InterlockingState state) {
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
        cabs = state.cabs();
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

    void session(Headcode train, @Nullable Integer trainId, UnaryOperator<Session> change) {
        Session old = before.cab(train, trainId);
        if (old != null) {
            replace(old, change.apply(old));
        }
    }

    /** With no {@code old} session it adds one, and with no {@code next} it ends one. */
    void replace(@Nullable Session old, @Nullable Session next) {
        List<Session> all = new ArrayList<>(cabs);
        int index = old == null ? all.size() : all.indexOf(old);
        all.remove(old);
        if (next != null) {
            all.add(index, next);
        }
        cabs = List.copyOf(all);
        sessions = Copies.none();
        for (Session cab : cabs) {
            Headcode train = requireNonNull(cab.train());
            sessions = sessions.containsKey(train) ? sessions : Copies.with(sessions, train, cab);
        }
    }

    void occupy(CircuitId circuit, Occupied how) {
        occupied = Copies.with(occupied, circuit, how);
    }

    /** A flicker changes nothing that is known of what is on a track circuit, and a lost train that shows is found. */
    @Nullable
    Cause causeOn(CircuitId circuit) {
        Occupied known = occupied.get(circuit);
        return known == null || known.cause() == Cause.LOST_TRAIN ? null : known.cause();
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
                reminders,
                cabs);
    }
}
