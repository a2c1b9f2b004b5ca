package dev.lineclear.model;

/** Names a set of points, which may have several ends worked together. */
public record PointsId(String text) implements Textual {
    public PointsId {
        Names.check(text);
    }

    @Override
    public String toString() {
        return text;
    }
}
