package dev.lineclear.model.layout;

import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;

/** A track, taken in one direction. */
public record Heading(TrackId track, Direction direction) {
    public Heading reversed() {
        return new Heading(track, direction.opposite());
    }
}
