package dev.lineclear.model.incident;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import org.jspecify.annotations.Nullable;

/**
 * The details of an incident. Each procedure says which it needs.
 *
 * @param direction of the train or vehicles concerned
 * @param trackCircuit where it is, if that is on the box's own track and outside the section
 * @param minutes how long a train is to stop in the section
 */
public record Particulars(
        @Nullable Headcode train,
        @Nullable String text,
        @Nullable Direction direction,
        @Nullable CircuitId trackCircuit,
        @Nullable Integer minutes,
        @Nullable Reason reason) {
    /** Why trains are to be signalled by bell or telephone. */
    public enum Reason {
        FAILURE,
        SINGLE_LINE_WORKING,
        OUT_OF_GAUGE
    }

    public static Particulars of(@Nullable Headcode train, @Nullable String text) {
        return new Particulars(train, text, null, null, null, null);
    }
}
