package dev.lineclear.model;

/** Where points lie. */
public enum Lie {
    NORMAL,
    REVERSE
}
