package dev.lineclear.rules.internal.gate;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static dev.lineclear.rules.InterlockingRules.IL_OVERLAP;
import static dev.lineclear.rules.InterlockingRules.IL_SECTIONAL_RELEASE;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.event.InterlockingEvent.TrackHeld;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState.Occupied;
import dev.lineclear.rules.internal.Citations;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The holds that the track circuits show, and whether each is taken to be a train. */
public final class TrackOccupation {
    private TrackOccupation() {}

    static List<Hold> onWay(Frame frame, Move move) {
        if (frame.areClear(move.circuits())) {
            return List.of();
        }
        Route route = move.routeAhead();
        return route == null
                ? holds(frame, move.circuits(), IL_CONFLICT, "", false)
                : holds(
                        frame,
                        move.circuits(),
                        Citations.clearLine(frame.layout().signal(route.entry())),
                        move.train() == null
                                ? ", so " + route.entry() + " must stay at danger"
                                : ", so there may be a train in the way of " + move.train()
                                        + "; use confirm-clear once you know that there is none",
                        false);
    }

    static List<Hold> onOverlap(Frame frame, Move move) {
        return frame.areClear(move.overlap().circuits())
                ? List.of()
                : holds(
                        frame,
                        move.overlap().circuits(),
                        IL_OVERLAP,
                        ", and it is in the overlap beyond " + move.end(),
                        true);
    }

    private static List<Hold> holds(
            Frame frame, List<CircuitId> circuits, Rule rule, String consequence, boolean inOverlap) {
        List<Hold> holds = new ArrayList<>();
        for (CircuitId circuit : circuits) {
            if (!frame.state().isClear(circuit)) {
                holds.add(Hold.of(Hold.Kind.TRAIN, frame.requireClear(List.of(circuit), rule, consequence))
                        .on(circuit)
                        .inOverlap(inOverlap));
            }
        }
        return holds;
    }

    /** Nothing, if it is clear. */
    public static @Nullable Cause causeOf(Frame frame, CircuitId circuit) {
        Occupied known = frame.state().occupied().get(circuit);
        return known == null ? null : requireNonNullElse(known.cause(), Cause.TRAIN);
    }

    public static Effect lose(CircuitId circuit) {
        return Effect.log(new TrackHeld(circuit, Cause.LOST_TRAIN), IL_SECTIONAL_RELEASE);
    }

    public static boolean isLost(Frame frame, CircuitId circuit) {
        return causeOf(frame, circuit) == Cause.LOST_TRAIN;
    }

    /** A fault can hide a train that has been described as coming on to it. */
    public static boolean mayHoldTrain(Frame frame, CircuitId circuit) {
        Cause cause = causeOf(frame, circuit);
        return cause != null
                && (cause != Cause.FAULT || frame.state().descriptions().containsKey(circuit));
    }

    /** Whether it is known to have failed, though a train may since have run over it. None is described on it. */
    public static boolean hasFailed(Frame frame, CircuitId circuit) {
        Cause cause = causeOf(frame, circuit);
        return (cause == Cause.FAULT || cause == Cause.TRAIN_ON_FAULT)
                && !frame.state().descriptions().containsKey(circuit);
    }

    /** Whether a hold is only a track circuit that has failed. */
    public static boolean isFault(Frame frame, Hold hold) {
        return hold.circuit() != null && !mayHoldTrain(frame, hold.circuit());
    }

    /** One of a section's track circuits gives no sign of a train. */
    public static Guards showsNoTrainIn(Frame frame, Section section, CircuitId circuit) {
        return require(
                !mayHoldTrain(frame, circuit),
                Citations.of(section).oneTrain(),
                () -> circuit + " is occupied, so there may be a train in " + section.id());
    }
}
