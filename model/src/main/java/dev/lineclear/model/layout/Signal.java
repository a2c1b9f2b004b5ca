package dev.lineclear.model.layout;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.SignalId;

/** A signal, at the far end of a heading, for trains on that heading. */
public record Signal(SignalId id, BoxId box, Kind kind, Heading heading) {
    public enum Kind {
        DISTANT,
        HOME,
        STARTER,
        SHUNT
    }

    public boolean isStop() {
        return kind != Kind.DISTANT;
    }

    /** What it shows when it is on. */
    public Aspect restingAspect() {
        return isStop() ? Aspect.DANGER : Aspect.CAUTION;
    }
}
