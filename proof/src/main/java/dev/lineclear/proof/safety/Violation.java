package dev.lineclear.proof.safety;

import dev.lineclear.model.Words;

/** A report that an invariant does not hold. */
public record Violation(Invariant invariant, String detail) {
    public enum Invariant {
        ONE_TRAIN_IN_A_SECTION,
        NO_COLLISION,
        POINTS_STAY_UNDER_TRAINS,
        PROCEED_ONLY_INTO_CLEAR_SET_TRACK,
        ONE_HOLDER_FOR_A_STAFF,
        A_GRANT_SERVES_ONCE,
        ALARM_FOLLOWS_DETECTION,
        REPLAY_GIVES_THE_LIVE_STATE,
        NO_OPPOSING_MOVEMENT,
        OVERLAP_IS_CLEAR,
        POINTS_STAY_AHEAD_OF_TRAINS,
        NOT_SENT_TO_AN_OBSTRUCTION,
        NOT_SENT_TO_A_CLOSED_BOX,
        NOT_SENT_WHILE_THE_STAFF_IS_LENT,
        NOT_SENT_WITHOUT_THE_PILOT,
        AN_INSTRUCTION_REACHES_ITS_TRAIN,
        SOUND_TRAINS_STOP_AT_DANGER
    }

    @Override
    public String toString() {
        return Words.of(invariant) + " is broken: " + detail;
    }
}
