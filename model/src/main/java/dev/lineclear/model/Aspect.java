package dev.lineclear.model;

/** What a signal shows. A distant that is on shows caution; a stop signal that is on shows danger. */
public enum Aspect {
    DANGER,
    CAUTION,
    CLEAR
}
