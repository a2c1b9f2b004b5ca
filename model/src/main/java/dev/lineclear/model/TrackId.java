package dev.lineclear.model;

/** Names one piece of plain track between two joints. */
public final class TrackId extends Name {
    public TrackId(String text) {
        super(text);
    }
}
