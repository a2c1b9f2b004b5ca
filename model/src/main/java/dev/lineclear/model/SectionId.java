package dev.lineclear.model;

/** Names a block section. */
public final class SectionId extends Name {
    public SectionId(String text) {
        super(text);
    }
}
