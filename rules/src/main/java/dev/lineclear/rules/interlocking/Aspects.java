package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_DISTANT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_STATION_LIMITS;
import static dev.lineclear.rules.ErtmsRules.TS10_AUTHORITY;
import static dev.lineclear.rules.InterlockingRules.IL_ASPECTS;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static dev.lineclear.rules.InterlockingRules.IL_POINTS;
import static dev.lineclear.rules.InterlockingRules.IL_SLOT;
import static dev.lineclear.rules.TrackCircuitBlockRules.TS2_PRINCIPLE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.AspectChanged;
import dev.lineclear.model.event.InterlockingEvent.FringeChanged;
import dev.lineclear.model.event.InterlockingEvent.Purpose;
import dev.lineclear.model.event.InterlockingEvent.RouteOpened;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.interlocking.InterlockingState.SignalState;
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.internal.gate.Collars;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Move;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Works out what each signal shows. It clears when its route is proved, follows the signal ahead, and goes back by
 * itself.
 */
public final class Aspects {
    private Aspects() {}

    /** A signal goes back when a train passes it, or when it is no longer safe. */
    static List<Effect> replacements(Frame frame) {
        for (Map.Entry<SignalId, SignalState> signal : frame.state().signals().entrySet()) {
            if (signal.getValue().off()) {
                Optional<Refusal> unsafe = frame.routeOffAt(signal.getKey())
                        .map(route -> isProved(frame, route))
                        .orElseGet(() -> distantMayClear(frame, frame.layout().signal(signal.getKey())))
                        .refusal();
                if (unsafe.isPresent()) {
                    return List.of(replace(frame, signal.getKey())
                            .citing(
                                    AB_STATION_LIMITS.equals(unsafe.get().rule())
                                            ? IL_CONFLICT
                                            : requireNonNull(unsafe.get().rule())));
                }
            }
        }
        return List.of();
    }

    static List<Effect> clearances(Frame frame) {
        for (Map.Entry<RouteId, RouteLock> locked : frame.state().routes().entrySet()) {
            Route route = frame.layout().route(locked.getKey());
            SignalState shown = frame.state().signal(route.entry());
            Signal entry = frame.layout().signal(route.entry());
            if (locked.getValue().awaited() == Purpose.SIGNALLED
                    && isProved(frame, route).met()) {
                return List.of(
                        entry.form().isMarker()
                                ? Effect.log(
                                        new RouteOpened(entry.id(), shown.identity() + 1, route.id()), TS10_AUTHORITY)
                                : clear(frame, entry.id(), aspectFor(frame, route), route.id())
                                        .citingIf(entry.form().warns(), IL_ASPECTS)
                                        .citingIf(entry.form().warns(), TS2_PRINCIPLE));
            }
            if (showsCaution(entry) && route.id().equals(shown.route()) && shown.aspect() != aspectFor(frame, route)) {
                return List.of(Frame.tellLineside(
                        new AspectChanged(entry.id(), aspectFor(frame, route), shown.identity()), IL_ASPECTS));
            }
        }
        for (Signal signal : frame.layout().colourLightDistantsAt(frame.box())) {
            if (!frame.state().signal(signal.id()).off()
                    && distantMayClear(frame, signal).met()) {
                return List.of(clear(frame, signal.id(), Aspect.CLEAR, null).citing(IL_ASPECTS));
            }
        }
        return List.of();
    }

    /** Clear track to the end of the overlap, whichever box's it is, and every set of points detected. */
    private static Guards isProved(Frame frame, Route route) {
        ClearingPoint overlap = Overlaps.of(frame, route);
        Grounds grounds = Procedures.ALL.groundsToSignal(frame, route);
        return Gate.stillAllows(frame, Move.signalled(route, overlap, grounds))
                .and(() -> Procedures.ALL.allowClearing(frame, frame.layout().signal(route.entry())))
                .and(() -> frame.requireDetected(route.allPoints(overlap), IL_POINTS))
                .and(
                        Slots.beyond(frame, route).map(FringeChanged::clear).orElse(true),
                        IL_SLOT,
                        () -> "the line ahead is not clear");
    }

    /** A colour-light home has a yellow too, or it would show green towards a starter at danger. */
    private static boolean showsCaution(Signal signal) {
        return signal.form().warns() || (signal.form() == Signal.Form.TWO_ASPECT && signal.kind() == Signal.Kind.HOME);
    }

    private static Aspect aspectFor(Frame frame, Route route) {
        Signal entry = frame.layout().signal(route.entry());
        Signal.Form form = entry.form();
        if (!showsCaution(entry) || frame.layout().passesDistant(route) || (!form.warns() && route.section() != null)) {
            return Aspect.CLEAR;
        }
        Aspect ahead = aheadOf(frame, route);
        if (ahead == Aspect.DANGER) {
            return Aspect.CAUTION;
        }
        return ahead == Aspect.CAUTION && form == Signal.Form.FOUR_ASPECT ? Aspect.PRELIMINARY_CAUTION : Aspect.CLEAR;
    }

    private static Aspect aheadOf(Frame frame, Route route) {
        if (route.exit() == null) {
            return frame.layout().graph().leavesLayout(route.last()) ? Aspect.CLEAR : Aspect.DANGER;
        }
        return Slots.beyond(frame, route)
                .map(FringeChanged::aspect)
                .orElseGet(() -> shownAt(frame, requireNonNull(route.exit())));
    }

    /**
     * A signal as the one before it must treat it. One that gives no warning of its own, and leads up to a signal at
     * danger, counts as a caution.
     */
    static Aspect shownAt(Frame frame, SignalId signal) {
        Aspect aspect = requireNonNullElse(frame.state().signal(signal).aspect(), Aspect.DANGER);
        return aspect == Aspect.CLEAR && !frame.layout().signal(signal).form().warns() ? Aspect.CAUTION : aspect;
    }

    /** A distant that is off tells the driver that he will meet no signal of this box at danger without another warning. */
    public static Guards distantMayClear(Frame frame, Signal distant) {
        return Collars.allow(frame, distant.id())
                .and(() -> Procedures.ALL.allowClearing(frame, distant))
                .and(() -> signalsAheadAreOff(frame, distant));
    }

    private static Guards signalsAheadAreOff(Frame frame, Signal distant) {
        Signal next = frame.layout().graph().stopSignalBeyond(distant.heading()).orElseThrow();
        Rule rule = distant.form() == Signal.Form.SEMAPHORE ? AB_DISTANT : IL_ASPECTS;
        for (int passed = 0;
                passed < frame.layout().signalsAt(frame.box()).size()
                        && next.box().equals(frame.box());
                passed++) {
            SignalId stop = next.id();
            Route route = frame.routeOffAt(stop).orElse(null);
            if (route == null) {
                return require(false, rule, () -> stop + " is at danger");
            }
            if (next.form().warns() || next.form().isMarker() || route.section() != null) {
                return Guards.MET;
            }
            if (route.exit() == null) {
                return require(
                        frame.layout().graph().leavesLayout(route.last()),
                        rule,
                        () -> stop + " leads to a buffer stop");
            }
            next = frame.layout().signal(route.exit());
        }
        return Guards.MET;
    }

    static Effect clear(Frame frame, SignalId signal, Aspect aspect, @Nullable RouteId route) {
        return Frame.tellLineside(
                new SignalOff(signal, aspect, frame.state().signal(signal).identity() + 1, route));
    }

    public static Effect replace(Frame frame, SignalId signal) {
        return Frame.tellLineside(
                new SignalOn(signal, frame.state().signal(signal).identity()));
    }
}
