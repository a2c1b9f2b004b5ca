package dev.lineclear.model;

/** Names one piece of plain track between two joints. */
public record TrackId(String text) implements Textual {
    public TrackId {
        Names.check(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
