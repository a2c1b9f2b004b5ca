package dev.lineclear.model;

/** Names a track circuit. */
public final class CircuitId extends Name {
    public CircuitId(String text) {
        super(text);
    }
}
