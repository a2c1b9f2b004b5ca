package dev.lineclear.model;

/** The position that a set of points is in. */
public enum Lie {
    NORMAL,
    REVERSE;

    public Lie opposite() {
        return this == NORMAL ? REVERSE : NORMAL;
    }
}
