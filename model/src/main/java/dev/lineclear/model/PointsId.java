package dev.lineclear.model;

/** Names a set of points, which may have several ends worked together. */
public final class PointsId extends Name {
    public PointsId(String text) {
        super(text);
    }
}
