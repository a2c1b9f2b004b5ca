package dev.lineclear.launcher.internal.importing;

import dev.lineclear.model.Direction;

/** A piece of track, and the way that a train goes along it. */
public record Course(Piece piece, Direction way) {
    /** The joint that the train comes to. */
    public String end() {
        return piece.end(way);
    }

    public Course reversed() {
        return new Course(piece, way.opposite());
    }

    public boolean isAllowed() {
        return piece.ways.isEmpty() || piece.ways.contains(way);
    }
}
