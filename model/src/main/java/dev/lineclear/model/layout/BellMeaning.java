package dev.lineclear.model.layout;

import dev.lineclear.model.Words;

/** What a bell signal says. */
public enum BellMeaning {
    CALL_ATTENTION,
    IS_LINE_CLEAR,
    TRAIN_ENTERING,
    TRAIN_OUT_OF_SECTION,
    CANCELLING;

    public boolean followsCallAttention() {
        return this != CALL_ATTENTION && this != TRAIN_ENTERING;
    }

    public String words() {
        return Words.of(this).replace('-', ' ');
    }
}
