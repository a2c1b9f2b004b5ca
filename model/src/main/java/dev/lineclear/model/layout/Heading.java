package dev.lineclear.model.layout;

import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A track, with the direction in which it is travelled. */
public record Heading(TrackId track, Direction direction) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Heading heading && direction == heading.direction && track.equals(heading.track);
    }

    @Override
    public int hashCode() {
        return 2 * track.hashCode() + (direction == Direction.DOWN ? 0 : 1);
    }

    public Heading reversed() {
        return new Heading(track, direction.opposite());
    }

    /** The same track, from the last of it to the first. */
    public static List<Heading> backOver(List<Heading> path) {
        List<Heading> back =
                new ArrayList<>(path.stream().map(Heading::reversed).toList());
        Collections.reverse(back);
        return List.copyOf(back);
    }
}
