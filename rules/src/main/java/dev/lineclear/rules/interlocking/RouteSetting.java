package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.ErtmsRules.TS10_OVERLAP;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static dev.lineclear.rules.InterlockingRules.IL_FLANK;
import static dev.lineclear.rules.InterlockingRules.IL_OVERLAP;
import static dev.lineclear.rules.InterlockingRules.IL_POINTS;
import static dev.lineclear.rules.TrackCircuitBlockRules.TS2_PRINCIPLE;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.InterlockingCommand.Overlap;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.event.InterlockingEvent.OverlapLocked;
import dev.lineclear.model.event.InterlockingEvent.Purpose;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.internal.Citations;
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.internal.gate.Collars;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Sets routes: by entrance and exit, by a lever for the way that the points lie, or by an automatic signal. */
public final class RouteSetting {
    private RouteSetting() {}

    static Decision set(Frame frame, SetRoute request) {
        Route route = request.route(frame.layout());
        Signal entry = frame.layout().signal(route.entry());
        ClearingPoint overlap = request.overlap() == Overlap.REDUCED
                ? route.protection().reducedOverlap()
                : route.protection().overlap();
        if (overlap == null) {
            return Decision.refused(
                    entry.form().isMarker() ? TS10_OVERLAP : IL_OVERLAP,
                    "there is no reduced overlap to select for " + route.id());
        }
        if (isSet(frame, route) && !entry.working().isAutomatic()) {
            return Decision.NOTHING;
        }
        return require(
                        !entry.working().isAutomatic(),
                        Citations.working(entry),
                        () -> entry.id() + " sets its own route")
                .and(() -> canSet(frame, route, overlap))
                .then(() -> Decision.done(lock(frame, route, overlap)));
    }

    /** Whether the route's signal is off for it, or is only waiting to clear. */
    public static boolean isSet(Frame frame, Route route) {
        RouteLock lock = frame.state().routes().get(route.id());
        return lock != null
                && (lock.awaited() != null
                        || route.id().equals(frame.state().signal(route.entry()).route()));
    }

    public static Guards canSet(Frame frame, Route route) {
        return canSet(frame, route, route.protection().overlap());
    }

    private static Guards canSet(Frame frame, Route route, ClearingPoint overlap) {
        Signal entry = frame.layout().signal(route.entry());
        return Collars.allow(frame, route)
                .and(() -> Gate.allows(frame, signalled(frame, route, overlap)))
                .and(() -> Procedures.ALL.allowClearing(frame, entry))
                .and(() -> Describer.isDescribedAtBoundary(frame, route))
                .and(() -> beforeSetting(entry, canCallPoints(frame, route, overlap)));
    }

    private static Move signalled(Frame frame, Route route, ClearingPoint overlap) {
        Signal entry = frame.layout().signal(route.entry());
        return Move.signalled(
                route, overlap, Procedures.ALL.groundsToSignal(frame, route).citing(hold -> switch (hold.kind()) {
                    case UNRELEASED_SECTION, CLEARING_POINT, OVERLAP, MOVEMENT, TRAIN ->
                        hold.inOverlap()
                                ? hold.refusal().also(entry.form().isMarker() ? TS10_OVERLAP : TS2_PRINCIPLE)
                                : hold.kind() == Hold.Kind.TRAIN
                                        ? hold.refusal()
                                        : beforeSetting(entry, hold.refusal());
                    case CLOSED_SECTION ->
                        entry.working() == Signal.Working.REPLACEABLE
                                        && entry.form().isMarker()
                                ? Procedures.ALL
                                        .allowRestoring(frame, entry)
                                        .refusal()
                                        .map(Refusal::rule)
                                        .map(hold.refusal()::also)
                                        .orElse(hold.refusal())
                                : hold.refusal();
                    case LENT_STAFF, PILOT_ELSEWHERE, CLOSED_BOX, OBSTRUCTION, RESTRICTION -> hold.refusal();
                }));
    }

    private static Guards beforeSetting(Signal entry, Guards guards) {
        return Citations.beforeSetting(entry).map(guards::also).orElse(guards);
    }

    /** Whether no other movement has a claim on the route's track. A train ahead on the same route is no claim. */
    public static Guards isUnwanted(Frame frame, Route route) {
        return Gate.locksAllow(frame, Move.signalled(route, ClearingPoint.NONE, Grounds.NONE));
    }

    private static Guards canCallPoints(Frame frame, Route route, ClearingPoint overlap) {
        return Guards.MET.andEach(route.allPoints(overlap).entrySet(), needed -> {
            PointsId points = needed.getKey();
            Guards guards = frame.state().points(points).called() == needed.getValue()
                    ? require(
                            needed.getValue() == Lie.REVERSE
                                    || !frame.state().points(points).released(),
                            IL_POINTS,
                            () -> "the ground frame for " + points + " is released")
                    : PointsLevers.areFree(
                            frame,
                            points,
                            section -> OneTrainLocks.maySwing(frame, section, route)
                                    || PointsLevers.isHeldFor(frame, section, points, needed.getValue()));
            return route.protection().flank().containsKey(points) ? guards.also(IL_FLANK) : guards;
        });
    }

    private static List<Effect> lock(Frame frame, Route route, ClearingPoint overlap) {
        Signal entry = frame.layout().signal(route.entry());
        List<Effect> effects = new ArrayList<>(
                Procedures.ALL.groundsToSignal(frame, route).permit() != null
                        ? List.of()
                        : SectionSignals.pulled(frame, route));
        effects.addAll(OneTrainLocks.onRouteSet(frame, route));
        Effect locked = Effect.log(new RouteLocked(route.id(), Purpose.SIGNALLED), IL_CONFLICT)
                .citingIf(!route.protection().flank().isEmpty(), IL_FLANK);
        effects.add(Citations.beforeSetting(entry)
                .map(locked::citing)
                .orElse(locked)
                .citingIf(frame.worksAutomatically(entry), Citations.working(entry)));
        if (route.exit() != null && !overlap.circuits().isEmpty()) {
            effects.add(Effect.log(new OverlapLocked(route.exit(), route.id(), overlap), IL_OVERLAP)
                    .citingIf(entry.form().isMarker(), TS10_OVERLAP));
        }
        route.allPoints(overlap).forEach((points, lie) -> {
            if (frame.state().points(points).called() != lie) {
                effects.add(PointsLevers.call(points, lie));
            }
        });
        return effects;
    }

    /** A lever moves no points: it is locked unless they already lie for a route. */
    static Decision pull(Frame frame, Signal signal) {
        Route route = asPointsLie(frame, signal.id()).orElse(null);
        if (route == null) {
            Route usual = frame.layout().routesFrom(signal.id()).get(0);
            return Gate.incidentsAllow(
                            frame, signalled(frame, usual, usual.protection().overlap()))
                    .and(() -> SectionSignals.isReleased(frame, usual))
                    .and(
                            false,
                            IL_POINTS,
                            () -> "the points are not set for any route from " + signal.id() + ", which needs "
                                    + settings(frame, signal))
                    .then();
        }
        return isSet(frame, route)
                ? Decision.NOTHING
                : canPull(frame, route)
                        .then(() -> Decision.done(
                                lock(frame, route, route.protection().overlap())));
    }

    public static Optional<Route> asPointsLie(Frame frame, SignalId signal) {
        List<Route> routes = frame.layout().routesFrom(signal);
        for (int index = 0; index < routes.size(); index++) {
            Route route = routes.get(index);
            if (frame.areCalled(route.points())) {
                return Optional.of(route);
            }
        }
        return Optional.empty();
    }

    private static Guards canPull(Frame frame, Route route) {
        return canSet(frame, route)
                .and(() -> frame.requireDetected(route.points(), IL_POINTS))
                .and(() -> frame.requireDetected(route.protection().flank(), IL_FLANK))
                .and(() -> frame.requireDetected(route.protection().overlap().points(), IL_OVERLAP));
    }

    private static String settings(Frame frame, Signal signal) {
        return frame.layout().routesFrom(signal.id()).stream()
                .map(route -> route.points().entrySet().stream()
                        .map(points -> points.getKey() + " " + Words.of(points.getValue()))
                        .collect(joining(" and ")))
                .collect(joining(", or "));
    }

    /** An automatic signal sets its route again as soon as the last train is clear of it. */
    static List<Effect> consequences(Frame frame) {
        for (Signal signal : frame.layout().automaticSignalsAt(frame.box())) {
            if (frame.worksAutomatically(signal)
                    && !frame.state().signal(signal.id()).off()) {
                Optional<Route> route = asPointsLie(frame, signal.id())
                        .filter(free -> frame.areClear(free.circuits())
                                && !isSet(frame, free)
                                && canPull(frame, free).met());
                if (route.isPresent()) {
                    return lock(frame, route.get(), route.get().protection().overlap());
                }
            }
        }
        return List.of();
    }
}
