package dev.lineclear.model;

/** What a signal shows. A distant that is on shows caution; a stop signal that is on shows danger. */
public enum Aspect {
    DANGER,
    /** One yellow: the next signal is at danger. */
    CAUTION,
    /** Two yellows: the next signal is at caution. */
    PRELIMINARY_CAUTION,
    CLEAR
}
