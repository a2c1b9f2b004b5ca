package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_DISTANT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_STATION_LIMITS;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static dev.lineclear.rules.InterlockingRules.IL_POINTS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.interlocking.InterlockingState.SignalState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Pulling signals off, and putting them back. */
public final class SignalLevers {
    private SignalLevers() {}

    static Decision work(Frame frame, WorkSignal lever) {
        Signal signal = frame.layout().signal(lever.signal());
        boolean off = frame.state().signal(signal.id()).off();
        if (off == (lever.position() == Lever.OFF)) {
            return Decision.NOTHING;
        }
        if (off) {
            return Decision.done(replace(frame, signal.id()));
        }
        return signal.isStop()
                ? pullStopSignal(frame, signal)
                : canPullDistant(frame, signal)
                        .then(clear(frame, signal.id(), null).citing(AB_DISTANT));
    }

    private static Decision pullStopSignal(Frame frame, Signal signal) {
        Route route = frame.layout().routesFrom(signal.id()).stream()
                .filter(each -> frame.areCalled(each.points()))
                .findFirst()
                .orElse(null);
        if (route == null) {
            return Decision.refused(
                    IL_POINTS,
                    "the points are not set for any route from " + signal.id() + ", which needs "
                            + settings(frame, signal));
        }
        return canPull(frame, route)
                .then(() -> Decision.done(
                                Effect.log(new RouteLocked(route.id()), IL_CONFLICT),
                                clear(frame, signal.id(), route.id()))
                        .preceded(SectionSignals.pulled(frame, route)));
    }

    private static String settings(Frame frame, Signal signal) {
        return frame.layout().routesFrom(signal.id()).stream()
                .map(route -> route.points().entrySet().stream()
                        .map(points -> points.getKey() + " " + Words.of(points.getValue()))
                        .collect(joining(" and ")))
                .collect(joining(", or "));
    }

    public static Guards canPull(Frame frame, Route route) {
        return SectionSignals.isReleased(frame, route)
                .and(() -> isFree(frame, route))
                .and(() -> frame.requireDetected(route.points(), IL_POINTS));
    }

    /** Whether the track of a route is clear and wanted by nothing else, wherever its points now lie. */
    public static Guards isFree(Frame frame, Route route) {
        boolean intoStationLimits = frame.layout().signal(route.entry()).kind() == Signal.Kind.HOME;
        return Locking.freeOfHolds(
                        frame,
                        route.circuits(),
                        (section, hold) -> frame.passage(section).home().equals(route.entry()))
                .and(() -> frame.requireClear(
                        route.circuits(),
                        intoStationLimits ? AB_STATION_LIMITS : IL_CONFLICT,
                        ", so " + route.entry() + " must stay at danger"))
                .and(() -> Locking.freeOfRoutes(
                        frame, route.circuits(), route::equals, Locking.approachOr(frame, IL_CONFLICT)));
    }

    /** A distant that is off tells the driver that every stop signal of this box is off for the main line. */
    public static Guards canPullDistant(Frame frame, Signal distant) {
        Signal next = frame.layout().graph().stopSignalBeyond(distant.heading()).orElseThrow();
        for (int passed = 0;
                passed < frame.layout().signalsAt(frame.box()).size()
                        && next.box().equals(frame.box());
                passed++) {
            SignalId stop = next.id();
            Optional<Route> route = frame.routeOffAt(stop);
            Guards off = require(route.isPresent(), AB_DISTANT, () -> stop + " is at danger")
                    .and(
                            route.filter(set -> set.exit() != null
                                            || frame.layout().graph().leavesLayout(set.last()))
                                    .isPresent(),
                            AB_DISTANT,
                            () -> stop + " leads to a buffer stop");
            SignalId exit = route.map(Route::exit).orElse(null);
            if (!off.met() || exit == null) {
                return off;
            }
            next = frame.layout().signal(exit);
        }
        return Guards.MET;
    }

    /** A signal goes back by itself when a train passes it, or when it is no longer safe. */
    static List<Effect> consequences(Frame frame) {
        for (Map.Entry<SignalId, SignalState> signal : frame.state().signals().entrySet()) {
            if (signal.getValue().off()) {
                Optional<Refusal> unsafe = frame.routeOffAt(signal.getKey())
                        .map(route -> frame.requireClear(route.circuits(), IL_CONFLICT, "")
                                .and(() -> frame.requireDetected(route.points(), IL_POINTS)))
                        .orElseGet(() -> canPullDistant(frame, frame.layout().signal(signal.getKey())))
                        .refusal();
                if (unsafe.isPresent()) {
                    return List.of(replace(frame, signal.getKey())
                            .citing(requireNonNull(unsafe.get().rule())));
                }
            }
        }
        return List.of();
    }

    private static Effect clear(Frame frame, SignalId signal, @Nullable RouteId route) {
        return Frame.tellLineside(
                new SignalOff(signal, Aspect.CLEAR, frame.state().signal(signal).identity() + 1, route));
    }

    private static Effect replace(Frame frame, SignalId signal) {
        return Frame.tellLineside(
                new SignalOn(signal, frame.state().signal(signal).identity()));
    }
}
