package dev.lineclear.model;

/** The way a train is travelling. */
public enum Direction {
    DOWN,
    UP;

    public Direction opposite() {
        return this == DOWN ? UP : DOWN;
    }
}
