package dev.lineclear.rules.absolute;

import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.layout.BellMeaning;

/**
 * Who has whose attention on the bell between two boxes.
 *
 * @param called the neighbour has rung call attention, and this box has not yet answered
 */
public record Attention(Ours ours, boolean called) {
    static final Attention NONE = new Attention(Ours.NONE, false);

    /** How this box's own call stands. */
    public enum Ours {
        NONE,
        CALLING,
        HELD,
        /** Still held, but the neighbour has rung since, so a bare ring is taken as an answer to that. */
        INTERRUPTED
    }

    public boolean held() {
        return ours == Ours.HELD || ours == Ours.INTERRUPTED;
    }

    Attention afterSending(BellRung bell) {
        if (bell.meaning() == BellMeaning.CALL_ATTENTION) {
            return bell.repeat() ? new Attention(ours, false) : new Attention(Ours.CALLING, called);
        }
        return !bell.repeat() && bell.meaning().followsCallAttention() ? new Attention(Ours.NONE, called) : this;
    }

    Attention afterHearing(BellRung bell) {
        boolean call = bell.meaning() == BellMeaning.CALL_ATTENTION;
        if (bell.repeat()) {
            return call && ours == Ours.CALLING ? new Attention(Ours.HELD, called) : this;
        }
        return new Attention(ours == Ours.HELD ? Ours.INTERRUPTED : ours, called || call);
    }
}
