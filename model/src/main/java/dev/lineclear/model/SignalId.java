package dev.lineclear.model;

/** Names a signal. */
public record SignalId(String text) implements Textual {
    public SignalId {
        Names.check(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
