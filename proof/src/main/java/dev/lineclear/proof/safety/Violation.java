package dev.lineclear.proof.safety;

import dev.lineclear.model.Words;

/** An invariant does not hold. */
public record Violation(Invariant invariant, String detail) {
    public enum Invariant {
        ONE_TRAIN_IN_A_SECTION,
        NO_COLLISION,
        POINTS_STAY_UNDER_TRAINS,
        PROCEED_ONLY_INTO_CLEAR_SET_TRACK,
        ONE_HOLDER_FOR_A_STAFF,
        A_GRANT_SERVES_ONCE,
        ALARM_FOLLOWS_DETECTION,
        REPLAY_GIVES_THE_LIVE_STATE
    }

    @Override
    public String toString() {
        return Words.of(invariant) + " is broken: " + detail;
    }
}
