package dev.lineclear.model.layout.file;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Track;
import java.util.List;
import java.util.Map;

/**
 * A place on a line in the short form. It is a signal box, unless another box works it.
 *
 * @param standingMetres the length of its platform lines
 * @param turnBack the directions of arrival from which a train can go back
 * @param sidings the directions that have a refuge siding
 * @param platforms what its platform lines are marked as
 * @param joints where the line meets track that is laid in the long form, for each direction; none for a station of its own
 */
record Station(
        String id,
        BoxId box,
        Mileage at,
        int standingMetres,
        List<Direction> turnBack,
        List<Direction> sidings,
        List<Track.Feature> platforms,
        boolean terminus,
        Map<Direction, String> joints,
        int fileLine) {
    /** The name of something at this station, such as b-up-home. */
    String name(Direction direction, String part) {
        return id + "-" + Words.of(direction) + "-" + part;
    }

    boolean isJoin() {
        return !joints.isEmpty();
    }

    /** How far its home signal on this link is from its mileage. */
    double reachMetres(Link link) {
        if (isJoin()) {
            return 0;
        }
        return standingMetres / 2.0 + (terminus && link.method().isOutAndBack() ? 0 : link.throatMetres());
    }

    /** The joint at the home signal of trains arriving in this direction. */
    String arrivalJoint(Direction direction) {
        return joints.getOrDefault(direction, name(direction, "in"));
    }

    /** The joint at which trains leave in this direction. On a single line it is where the others arrive. */
    String departureJoint(Direction direction, Link link) {
        return link.single()
                ? arrivalJoint(direction.opposite())
                : joints.getOrDefault(direction, name(direction, "out"));
    }
}
