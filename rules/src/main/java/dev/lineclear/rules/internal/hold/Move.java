package dev.lineclear.rules.internal.hold;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One movement that is asked for, or has been authorised: which train, which way, over what track, and on what grounds.
 *
 * @param train absent where any train may take it, as with a signal
 * @param route that it runs over, which for a set-back is backwards
 * @param circuits the box's own track circuits, as far as where the train must stop
 * @param end the signal that it must stop at, if the {@code overlap} beyond that is this box's
 * @param into the section that it enters
 * @param within the section that it is already in
 */
public record Move(
        Way way,
        @Nullable Headcode train,
        Direction direction,
        @Nullable Route route,
        List<CircuitId> circuits,
        @Nullable SignalId end,
        ClearingPoint overlap,
        @Nullable SectionId into,
        @Nullable SectionId within,
        Grounds grounds) {

    public enum Way {
        /** On a signal, or on an ERTMS movement authority. */
        SIGNAL,
        /** Past a signal at danger, on somebody's word: authorised, called on, shunting or with a permit. */
        PAST_SIGNAL,
        SET_BACK,
        /** From a stand, on to the next signal. */
        PROCEED,
        /** Into a section, as a permit promises before any route is chosen. */
        PERMIT,
        /** Up to one of this box's home signals, as accepting a train or giving a slot promises. */
        APPROACH
    }

    public static Move signalled(Route route, ClearingPoint overlap, Grounds grounds) {
        return over(Way.SIGNAL, null, route, overlap, grounds);
    }

    public static Move pastSignal(Headcode train, Route route, ClearingPoint overlap, Grounds grounds) {
        return over(Way.PAST_SIGNAL, train, route, overlap, grounds);
    }

    private static Move over(Way way, @Nullable Headcode train, Route route, ClearingPoint overlap, Grounds grounds) {
        return new Move(
                way,
                train,
                route.last().direction(),
                route,
                route.circuits(),
                route.exit(),
                overlap,
                route.section(),
                null,
                grounds);
    }

    public static Move approaching(SectionId section, Passage passage, ClearingPoint clearing, Grounds grounds) {
        return new Move(
                Way.APPROACH,
                null,
                passage.direction(),
                null,
                passage.approach(),
                passage.home(),
                clearing,
                null,
                section,
                grounds);
    }

    /** The route, if the train is to take it from its entry signal. */
    public @Nullable Route routeAhead() {
        return way == Way.SIGNAL || way == Way.PAST_SIGNAL ? route : null;
    }

    public Move on(Grounds other) {
        return new Move(way, train, direction, route, circuits, end, overlap, into, within, other);
    }
}
