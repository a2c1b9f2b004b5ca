package dev.lineclear.model;

/** Names a signal. */
public final class SignalId extends Name {
    public SignalId(String text) {
        super(text);
    }
}
