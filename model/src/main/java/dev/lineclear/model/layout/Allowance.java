package dev.lineclear.model.layout;

/** Something that is done in a section only where its special instructions say so. */
public enum Allowance {
    RESTRICTED_ACCEPTANCE,
    MODIFIED_WORKING;

    public boolean suits(Section section) {
        return this == RESTRICTED_ACCEPTANCE ? section.method().hasBlockInstruments() : section.isSingle();
    }
}
