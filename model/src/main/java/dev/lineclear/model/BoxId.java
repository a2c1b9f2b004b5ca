package dev.lineclear.model;

/** Names a signal box. */
public final class BoxId extends Name {
    public BoxId(String text) {
        super(text);
    }
}
