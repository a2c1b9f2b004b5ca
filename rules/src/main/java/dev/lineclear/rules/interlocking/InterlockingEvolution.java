package dev.lineclear.rules.interlocking;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.Copies;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.ArrivalTiming;
import dev.lineclear.model.event.InterlockingEvent.AspectChanged;
import dev.lineclear.model.event.InterlockingEvent.AuthorityGiven;
import dev.lineclear.model.event.InterlockingEvent.AuthorityRequested;
import dev.lineclear.model.event.InterlockingEvent.AuthorityShortened;
import dev.lineclear.model.event.InterlockingEvent.AutomaticWorking;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointFreed;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointLocked;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointSwung;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.InterlockingEvent.DescriptionCleared;
import dev.lineclear.model.event.InterlockingEvent.FringeChanged;
import dev.lineclear.model.event.InterlockingEvent.GroundFrameWorked;
import dev.lineclear.model.event.InterlockingEvent.OverlapFreed;
import dev.lineclear.model.event.InterlockingEvent.OverlapLocked;
import dev.lineclear.model.event.InterlockingEvent.OverlapTimingOut;
import dev.lineclear.model.event.InterlockingEvent.PointsCalled;
import dev.lineclear.model.event.InterlockingEvent.PointsDetected;
import dev.lineclear.model.event.InterlockingEvent.PositionReported;
import dev.lineclear.model.event.InterlockingEvent.Purpose;
import dev.lineclear.model.event.InterlockingEvent.ReleaseChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.InterlockingEvent.ReleaseSurrendered;
import dev.lineclear.model.event.InterlockingEvent.RouteCancelled;
import dev.lineclear.model.event.InterlockingEvent.RouteEntered;
import dev.lineclear.model.event.InterlockingEvent.RouteFreed;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.event.InterlockingEvent.RouteOpened;
import dev.lineclear.model.event.InterlockingEvent.RouteReleased;
import dev.lineclear.model.event.InterlockingEvent.RouteTimingOut;
import dev.lineclear.model.event.InterlockingEvent.SessionEnded;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.InterlockingEvent.SignalProvedOn;
import dev.lineclear.model.event.InterlockingEvent.TrackClear;
import dev.lineclear.model.event.InterlockingEvent.TrackClearing;
import dev.lineclear.model.event.InterlockingEvent.TrackHeld;
import dev.lineclear.model.event.InterlockingEvent.TrackOccupied;
import dev.lineclear.model.event.InterlockingEvent.TrainDetected;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.event.InterlockingEvent.TrainRemoved;
import dev.lineclear.model.event.InterlockingEvent.WelwynLocked;
import dev.lineclear.model.event.InterlockingEvent.WelwynReleaseWound;
import dev.lineclear.model.event.InterlockingEvent.WelwynReleased;
import dev.lineclear.model.event.WorldEvent.BoxSilent;
import dev.lineclear.model.event.WorldEvent.TrainInPlace;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Event;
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
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** How each event changes an interlocking's state. Nothing here judges, so old logs always replay the same. */
final class InterlockingEvolution {
    private static final Dispatch<InterlockingStateBuilder, Boolean> EVENTS = new Dispatch<>();

    static {
        lineside();
        routes();
        sections();
        trains();
    }

    private InterlockingEvolution() {}

    static InterlockingState evolve(
            InterlockingState state, Event event, BiFunction<Reminders, Event, Reminders> procedures) {
        InterlockingStateBuilder next = new InterlockingStateBuilder(state);
        next.reminders = procedures.apply(state.reminders(), event);
        return EVENTS.apply(next, event, false) || !Objects.equals(next.reminders, state.reminders())
                ? next.made()
                : state;
    }

    private static <T> void on(Class<T> type, BiConsumer<InterlockingStateBuilder, T> change) {
        EVENTS.on(type, (next, event) -> {
            change.accept(next, event);
            return true;
        });
    }

    private static void lineside() {
        on(
                TrackOccupied.class,
                (next, event) -> next.occupy(
                        event.trackCircuit(), new Occupied(null, false, next.causeOn(event.trackCircuit()), null)));
        on(TrackHeld.class, (next, event) -> {
            Occupied known = event.cause() == Cause.LOST_TRAIN ? null : next.occupied.get(event.trackCircuit());
            next.occupy(
                    event.trackCircuit(),
                    known == null
                            ? new Occupied(null, false, event.cause(), null)
                            : new Occupied(known.clearAt(), known.awaited(), event.cause(), known.clearAtWallMillis()));
        });
        // A train that is taken off leaves by no track circuit.
        on(
                TrainRemoved.class,
                (next, event) -> next.occupied = Copies.changing(
                        next.occupied,
                        event.trackCircuit(),
                        known -> known.cause() == Cause.LOST_TRAIN
                                ? known
                                : new Occupied(
                                        known.clearAt(), known.awaited(), Cause.FAULT, known.clearAtWallMillis())));
        on(
                TrainInPlace.class,
                (next, event) ->
                        next.occupied = Copies.with(next.occupied, event.trackCircuit(), new Occupied(null, false)));
        on(
                TrainPlaced.class,
                (next, event) ->
                        next.occupied = Copies.with(next.occupied, event.trackCircuit(), new Occupied(null, true)));
        on(
                TrackClearing.class,
                (next, event) -> next.occupy(
                        event.trackCircuit(),
                        new Occupied(event.due(), false, next.causeOn(event.trackCircuit()), event.dueWallMillis())));
        on(TrackClear.class, (next, event) -> next.occupied = Copies.without(next.occupied, event.trackCircuit()));
        on(
                PointsCalled.class,
                (next, event) -> next.points(event.points(), points -> points.calling(event.position())));
        on(
                PointsDetected.class,
                (next, event) -> next.points(event.points(), points -> points.detecting(event.detection())));
        on(
                GroundFrameWorked.class,
                (next, event) -> next.points(
                        event.points(),
                        points -> new PointsState(
                                points.called(), points.detected(), event.released(), points.unanswered())));
        on(SignalOff.class, (next, event) -> {
            next.signal(event.signal(), new SignalState(event.aspect(), event.identity(), event.route(), false));
            next.route(event.route(), lock -> lock.standing(null, true));
        });
        on(RouteOpened.class, (next, event) -> {
            next.signal(event.signal(), new SignalState(Aspect.CLEAR, event.identity(), event.route(), false));
            next.route(event.route(), lock -> lock.standing(null, lock.shown()));
        });
        on(
                AspectChanged.class,
                (next, event) -> next.signal(
                        event.signal(),
                        new SignalState(
                                event.aspect(),
                                event.identity(),
                                next.before.signal(event.signal()).route(),
                                false)));
        on(
                SignalOn.class,
                (next, event) -> next.signal(event.signal(), new SignalState(null, event.identity(), null, false)));
        on(
                SignalProvedOn.class,
                (next, event) -> next.signal(event.signal(), new SignalState(null, event.identity(), null, true)));
        on(
                AutomaticWorking.class,
                (next, event) -> next.automatic = Copies.with(next.automatic, event.signal(), event.on()));
    }

    private static void routes() {
        on(RouteLocked.class, (next, event) -> {
            RouteLock earlier = next.routes.get(event.route());
            boolean shown = event.purpose() == Purpose.AUTHORISED || (earlier != null && earlier.shown());
            next.routes = Copies.with(
                    next.routes,
                    event.route(),
                    new RouteLock(event.purpose(), shown, 0, false, 0, null, event.train()));
        });
        on(RouteCancelled.class, (next, event) -> next.route(event.route(), lock -> lock.standing(null, lock.shown())));
        on(
                RouteEntered.class,
                (next, event) -> next.route(
                        event.route(),
                        lock -> new RouteLock(
                                lock.awaited() == Purpose.AUTHORISED ? lock.awaited() : null,
                                lock.shown(),
                                event.trackCircuits(),
                                lock.drawnClear(),
                                lock.released(),
                                null,
                                lock.train())));
        on(
                RouteReleased.class,
                (next, event) -> next.route(
                        event.route(),
                        lock -> new RouteLock(
                                null,
                                lock.shown(),
                                lock.entered(),
                                true,
                                event.trackCircuits(),
                                lock.freeAt(),
                                lock.train())));
        on(
                RouteTimingOut.class,
                (next, event) -> next.route(
                        event.route(),
                        lock -> new RouteLock(
                                null,
                                lock.shown(),
                                lock.entered(),
                                lock.drawnClear(),
                                lock.released(),
                                event.due(),
                                lock.train())));
        on(RouteFreed.class, (next, event) -> next.routes = Copies.without(next.routes, event.route()));
        on(
                OverlapLocked.class,
                (next, event) -> next.overlaps = Copies.with(
                        next.overlaps, event.signal(), new OverlapLock(event.route(), event.overlap(), null)));
        on(
                OverlapTimingOut.class,
                (next, event) -> next.overlaps = Copies.changing(
                        next.overlaps,
                        event.signal(),
                        lock -> new OverlapLock(lock.route(), lock.overlap(), event.due())));
        on(OverlapFreed.class, (next, event) -> next.overlaps = Copies.without(next.overlaps, event.signal()));
    }

    private static void sections() {
        on(ClearingPointLocked.class, (next, event) -> {
            next.holds = Copies.with(
                    next.holds,
                    event.section(),
                    new Hold(event.movement(), event.points(), event.trackCircuits(), List.of(), List.of()));
            next.lastHeld =
                    Copies.with(next.lastHeld, event.section(), event.movement().number());
        });
        on(
                ClearingPointSwung.class,
                (next, event) -> next.hold(
                        event.section(),
                        hold -> new Hold(
                                hold.movement(),
                                event.clearingPoint().points(),
                                event.clearingPoint().circuits(),
                                hold.seen(),
                                hold.timing())));
        on(
                ArrivalTiming.class,
                (next, event) -> next.hold(
                        event.section(),
                        hold -> new Hold(
                                hold.movement(),
                                hold.points(),
                                hold.circuits(),
                                hold.seen(),
                                Copies.plus(
                                        Copies.minus(hold.timing(), timing -> timing.step() == event.step()), event))));
        on(
                TrainDetected.class,
                (next, event) -> next.hold(
                        event.section(),
                        hold -> new Hold(
                                event.movement(),
                                hold.points(),
                                hold.circuits(),
                                Copies.plus(hold.seen(), event.step()),
                                Copies.minus(hold.timing(), timing -> timing.step() == event.step()))));
        on(ClearingPointFreed.class, (next, event) -> next.holds = Copies.without(next.holds, event.section()));
        on(
                ReleaseChanged.class,
                (next, event) -> next.releases = Copies.with(
                        next.releases, event.section(), new Release(event.movement(), event.stage(), event.route())));
        on(
                ReleaseSurrendered.class,
                (next, event) -> next.releases = Copies.with(
                        next.releases, event.section(), new Release(event.movement(), ReleaseStage.SURRENDERED, null)));
        on(
                FringeChanged.class,
                (next, event) -> next.fringes = Copies.plus(
                        Copies.minus(next.fringes, next.before.fringe(event.section(), event.from())::equals), event));
        on(
                BoxSilent.class,
                (next, event) -> next.silent = event.silent()
                        ? Copies.plus(next.silent, event.box())
                        : Copies.minus(next.silent, event.box()::equals));
        on(
                WelwynLocked.class,
                (next, event) -> next.welwyn = Copies.with(next.welwyn, event.section(), new Welwyn(null)));
        on(
                WelwynReleaseWound.class,
                (next, event) -> next.welwyn = Copies.with(next.welwyn, event.section(), new Welwyn(event.due())));
        on(WelwynReleased.class, (next, event) -> next.welwyn = Copies.without(next.welwyn, event.section()));
    }

    private static void trains() {
        on(
                Described.class,
                (next, event) -> next.descriptions = Copies.with(
                        event.from() == null ? next.descriptions : Copies.without(next.descriptions, event.from()),
                        event.berth(),
                        event.train()));
        on(
                DescriptionCleared.class,
                (next, event) -> next.descriptions = Copies.without(next.descriptions, event.berth()));
        on(PositionReported.class, (next, event) -> {
            Session earlier = next.before.cab(event.train(), event.trainId());
            List<SignalId> ahead = earlier == null
                    ? List.of()
                    : earlier.authority().stream()
                            .dropWhile(marker -> !marker.equals(event.signal()))
                            .toList();
            next.replace(
                    earlier,
                    new Session(
                            event.signal(),
                            event.simulated(),
                            ahead,
                            earlier == null ? null : earlier.wants(),
                            event.train(),
                            event.trainId()));
        });
        on(
                AuthorityRequested.class,
                (next, event) -> next.session(
                        event.train(), event.trainId(), train -> train.with(train.authority(), event.signal())));
        on(AuthorityGiven.class, (next, event) -> {
            next.session(
                    event.train(),
                    event.trainId(),
                    train -> train.with(
                            Copies.joined(
                                    train.authority(), Copies.minus(event.markers(), train.authority()::contains)),
                            null));
            event.markers()
                    .forEach(marker ->
                            next.route(next.before.signal(marker).route(), lock -> lock.standing(null, true)));
        });
        on(AuthorityShortened.class, InterlockingEvolution::shortened);
        on(SessionEnded.class, (next, event) -> next.replace(next.before.cab(event.train(), event.trainId()), null));
    }

    /** Once the train has agreed, no driver relies on the routes that it gave up. */
    private static void shortened(InterlockingStateBuilder next, AuthorityShortened event) {
        next.session(event.train(), event.trainId(), train -> {
            List<SignalId> kept = train.authority().stream()
                    .takeWhile(marker -> !marker.equals(event.signal()))
                    .toList();
            if (event.agreed()) {
                train.authority().stream()
                        .skip(kept.size())
                        .forEach(marker ->
                                next.route(next.before.signal(marker).route(), lock -> lock.standing(null, false)));
            }
            return train.with(kept, null);
        });
    }
}
