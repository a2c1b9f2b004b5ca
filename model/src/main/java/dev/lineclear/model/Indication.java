package dev.lineclear.model;

/** The three positions of a block instrument's commutator and of its needles. */
public enum Indication {
    NORMAL("Normal"),
    LINE_CLEAR("Line Clear"),
    TRAIN_ON_LINE("Train on Line");

    private final String legend;

    Indication(String legend) {
        this.legend = legend;
    }

    /** As it is printed on the instrument. */
    public String legend() {
        return legend;
    }
}
