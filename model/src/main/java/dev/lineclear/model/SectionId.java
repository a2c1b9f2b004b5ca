package dev.lineclear.model;

/** Names a block section. */
public record SectionId(String text) implements Textual {
    public SectionId {
        Names.check(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
