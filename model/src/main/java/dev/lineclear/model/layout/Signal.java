package dev.lineclear.model.layout;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.SignalId;

/**
 * A signal, at the far end of a heading, for trains on that heading.
 *
 * @param overlapMetres how much line beyond it is kept clear for a train that is signalled up to it
 * @param reducedOverlapMetres a shorter overlap that the signaller may select, or 0 if there is none
 */
public record Signal(
        SignalId id,
        BoxId box,
        Kind kind,
        Heading heading,
        Form form,
        Working working,
        int overlapMetres,
        int reducedOverlapMetres) {
    public enum Kind {
        DISTANT,
        HOME,
        INTERMEDIATE,
        STARTER,
        SHUNT
    }

    public enum Form {
        SEMAPHORE,
        TWO_ASPECT,
        THREE_ASPECT,
        FOUR_ASPECT,
        /** An ERTMS block marker. It shows nothing, and is passed on a movement authority. */
        MARKER,
        /** A block marker that a driver may also pass on his own authority. */
        PASSABLE_MARKER,
        /** No signal at all: where a train sets off back from the far end of a one-train branch. */
        NONE;

        public boolean isMarker() {
            return this == MARKER || this == PASSABLE_MARKER;
        }

        /** Whether its aspect also tells the driver about the signal after it. */
        public boolean warns() {
            return this == THREE_ASPECT || this == FOUR_ASPECT;
        }
    }

    public enum Working {
        CONTROLLED,
        /** Controlled, but the signaller can leave it to work by itself. */
        SEMI_AUTOMATIC,
        AUTOMATIC,
        /** Automatic, but the signaller can hold it at danger. */
        REPLACEABLE;

        public boolean isAutomatic() {
            return this == AUTOMATIC || this == REPLACEABLE;
        }
    }

    public boolean isStop() {
        return kind != Kind.DISTANT;
    }

    /** What it shows when it is on. */
    public Aspect restingAspect() {
        return isStop() ? Aspect.DANGER : Aspect.CAUTION;
    }

    /** Whether it is a stop signal with an arm or a lamp, which can fail to clear. */
    public boolean canFail() {
        return isStop() && !form.isMarker() && form != Form.NONE;
    }
}
