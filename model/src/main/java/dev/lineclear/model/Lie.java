package dev.lineclear.model;

/** Where points lie. */
public enum Lie {
    NORMAL,
    REVERSE;

    public Lie opposite() {
        return this == NORMAL ? REVERSE : NORMAL;
    }
}
