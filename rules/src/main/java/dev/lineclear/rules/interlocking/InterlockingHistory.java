package dev.lineclear.rules.interlocking;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointFreed;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointLocked;
import dev.lineclear.model.event.InterlockingEvent.PointsCalled;
import dev.lineclear.model.event.InterlockingEvent.PointsDetected;
import dev.lineclear.model.event.InterlockingEvent.ReleaseChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.InterlockingEvent.ReleaseSurrendered;
import dev.lineclear.model.event.InterlockingEvent.RouteEntered;
import dev.lineclear.model.event.InterlockingEvent.RouteFreed;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.event.InterlockingEvent.RouteReleased;
import dev.lineclear.model.event.InterlockingEvent.RouteTimingOut;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.InterlockingEvent.SignalProvedOn;
import dev.lineclear.model.event.InterlockingEvent.TrackClear;
import dev.lineclear.model.event.InterlockingEvent.TrackClearing;
import dev.lineclear.model.event.InterlockingEvent.TrackOccupied;
import dev.lineclear.model.event.InterlockingEvent.TrainDetected;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.event.InterlockingEvent.WelwynLocked;
import dev.lineclear.model.event.InterlockingEvent.WelwynReleaseWound;
import dev.lineclear.model.event.InterlockingEvent.WelwynReleased;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Event;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import dev.lineclear.rules.interlocking.InterlockingState.Occupied;
import dev.lineclear.rules.interlocking.InterlockingState.PointsState;
import dev.lineclear.rules.interlocking.InterlockingState.Release;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.interlocking.InterlockingState.SignalState;
import dev.lineclear.rules.interlocking.InterlockingState.Welwyn;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How each event changes an interlocking's state. Nothing here judges, so old logs always replay the same. */
final class InterlockingHistory {
    private static final Dispatch<InterlockingState, InterlockingState> EVENTS = new Dispatch<
                    InterlockingState, InterlockingState>()
            .on(TrackOccupied.class, (state, event) -> occupied(state, event.trackCircuit(), null))
            .on(TrainPlaced.class, (state, event) -> occupied(state, event.trackCircuit(), null))
            .on(TrackClearing.class, (state, event) -> occupied(state, event.trackCircuit(), event.due()))
            .on(
                    TrackClear.class,
                    (state, event) -> state.withOccupied(Copies.without(state.occupied(), event.trackCircuit())))
            .on(
                    PointsCalled.class,
                    (state, event) ->
                            state.withPoints(event.points(), new PointsState(event.position(), Detection.NONE)))
            .on(
                    PointsDetected.class,
                    (state, event) -> state.withPoints(
                            event.points(),
                            new PointsState(state.points(event.points()).called(), event.detection())))
            .on(
                    SignalOff.class,
                    (state, event) -> state.withSignal(
                            event.signal(), new SignalState(event.aspect(), event.identity(), event.route(), false)))
            .on(
                    SignalOn.class,
                    (state, event) ->
                            state.withSignal(event.signal(), new SignalState(null, event.identity(), null, false)))
            .on(
                    SignalProvedOn.class,
                    (state, event) ->
                            state.withSignal(event.signal(), new SignalState(null, event.identity(), null, true)))
            .on(
                    RouteLocked.class,
                    (state, event) -> state.withRoutes(Copies.with(state.routes(), event.route(), RouteLock.NEW)))
            .on(
                    RouteEntered.class,
                    (state, event) -> route(
                            state,
                            event.route(),
                            lock -> new RouteLock(event.trackCircuits(), lock.drawnClear(), lock.released(), null)))
            .on(
                    RouteReleased.class,
                    (state, event) -> route(
                            state,
                            event.route(),
                            lock -> new RouteLock(lock.entered(), true, event.trackCircuits(), lock.freeAt())))
            .on(
                    RouteTimingOut.class,
                    (state, event) -> route(
                            state,
                            event.route(),
                            lock -> new RouteLock(lock.entered(), lock.drawnClear(), lock.released(), event.due())))
            .on(RouteFreed.class, (state, event) -> state.withRoutes(Copies.without(state.routes(), event.route())))
            .on(
                    ClearingPointLocked.class,
                    (state, event) -> state.withHolds(Copies.with(
                            state.holds(),
                            event.section(),
                            new Hold(event.movement(), event.points(), event.trackCircuits(), List.of()))))
            .on(
                    TrainDetected.class,
                    (state, event) -> state.withHolds(Copies.changing(
                            state.holds(),
                            event.section(),
                            hold -> new Hold(
                                    hold.movement(),
                                    hold.points(),
                                    hold.circuits(),
                                    Copies.plus(hold.seen(), event.step())))))
            .on(
                    ClearingPointFreed.class,
                    (state, event) -> state.withHolds(Copies.without(state.holds(), event.section())))
            .on(
                    ReleaseChanged.class,
                    (state, event) -> state.withRelease(event.section(), new Release(event.movement(), event.stage())))
            .on(
                    ReleaseSurrendered.class,
                    (state, event) ->
                            state.withRelease(event.section(), new Release(event.movement(), ReleaseStage.SURRENDERED)))
            .on(
                    WelwynLocked.class,
                    (state, event) -> state.withWelwyn(Copies.with(state.welwyn(), event.section(), new Welwyn(null))))
            .on(
                    WelwynReleaseWound.class,
                    (state, event) ->
                            state.withWelwyn(Copies.with(state.welwyn(), event.section(), new Welwyn(event.due()))))
            .on(
                    WelwynReleased.class,
                    (state, event) -> state.withWelwyn(Copies.without(state.welwyn(), event.section())));

    private InterlockingHistory() {}

    static InterlockingState evolve(InterlockingState state, Event event) {
        return EVENTS.apply(state, event, state);
    }

    private static InterlockingState occupied(
            InterlockingState state, CircuitId circuit, @Nullable RailwayTime clearAt) {
        return state.withOccupied(Copies.with(state.occupied(), circuit, new Occupied(clearAt)));
    }

    private static InterlockingState route(InterlockingState state, RouteId route, UnaryOperator<RouteLock> change) {
        return state.withRoutes(Copies.changing(state.routes(), route, change));
    }
}
