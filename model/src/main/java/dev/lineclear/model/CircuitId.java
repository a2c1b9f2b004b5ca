package dev.lineclear.model;

/** Names a track circuit. */
public record CircuitId(String text) implements Textual {
    public CircuitId {
        Names.check(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
