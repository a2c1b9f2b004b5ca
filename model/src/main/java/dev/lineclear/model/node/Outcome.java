package dev.lineclear.model.node;

/** The status of a command: carried out, refused, or not yet decided. */
public enum Outcome {
    DONE,
    REFUSED,
    /** Another node has been asked, and its answer will settle the command. */
    WAITING,
    /** The deadline passed first, so the command was not decided and may be sent again. */
    EXPIRED,

    /**
     * It came hard behind another order, and was not decided: that one is not finished, or this one might go differently
     * once that one's messages have been answered. Nothing is entered, and it may be sent again.
     */
    DEFERRED
}
