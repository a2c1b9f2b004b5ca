package dev.lineclear.model.layout.file;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Words;
import java.util.List;

/**
 * A box in the short form.
 *
 * @param standingMetres the room between the clearing point and the starter
 * @param turnBack the directions of arrival from which a train can cross over and go back
 * @param sidings the directions that have a refuge siding
 */
record Wayside(
        BoxId id, Mileage at, int standingMetres, List<Direction> turnBack, List<Direction> sidings, int fileLine) {
    /** The name of something at this box, such as b-up-home. */
    String name(Direction direction, String part) {
        return id + "-" + Words.of(direction) + "-" + part;
    }
}
