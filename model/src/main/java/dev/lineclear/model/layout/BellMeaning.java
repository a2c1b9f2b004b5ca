package dev.lineclear.model.layout;

import dev.lineclear.model.Words;

/** What a bell signal says. */
public enum BellMeaning {
    CALL_ATTENTION,
    IS_LINE_CLEAR,
    TRAIN_ENTERING,
    TRAIN_OUT_OF_SECTION,
    CANCELLING,
    INCORRECTLY_DESCRIBED,
    OBSTRUCTION_DANGER,
    STOP_AND_EXAMINE,
    NO_TAIL_LAMP_TO_ADVANCE,
    NO_TAIL_LAMP_TO_REAR,
    TRAIN_DIVIDED,
    WITHOUT_AUTHORITY_RIGHT_DIRECTION,
    WITHOUT_AUTHORITY_WRONG_DIRECTION,
    RESTRICTED_ACCEPTANCE,
    BLOCKING_BACK_INSIDE,
    BLOCKING_BACK_OUTSIDE,
    SHUNT_FORWARD,
    SHUNT_WITHDRAWN,
    /** It has the code of train out of section, and is told from it by there being no train to clear. */
    OBSTRUCTION_REMOVED,
    OPENING_BOX,
    CLOSING_BOX,
    TESTING,
    TELEPHONE;

    /** Whether it is one of those that pass a train in the ordinary way. */
    public boolean isRoutine() {
        return compareTo(CANCELLING) <= 0;
    }

    public boolean followsCallAttention() {
        return switch (this) {
            case CALL_ATTENTION,
                    TRAIN_ENTERING,
                    OBSTRUCTION_DANGER,
                    TELEPHONE,
                    RESTRICTED_ACCEPTANCE,
                    WITHOUT_AUTHORITY_RIGHT_DIRECTION,
                    WITHOUT_AUTHORITY_WRONG_DIRECTION -> false;
            default -> true;
        };
    }

    public String words() {
        return Words.of(this).replace('-', ' ');
    }
}
