package dev.lineclear.model.node;

/** How a command stands. */
public enum Outcome {
    DONE,
    REFUSED,
    /** Another node has been asked, and its answer will settle the command. */
    WAITING,
    /** The deadline passed first, so the command was not decided and may be sent again. */
    EXPIRED
}
