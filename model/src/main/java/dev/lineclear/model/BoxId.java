package dev.lineclear.model;

/** Names a signal box. */
public record BoxId(String text) implements Textual {
    public BoxId {
        Names.check(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
