package dev.lineclear.model.layout;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.TrackId;
import java.util.List;

/**
 * A set of points: one or more switches in the track that a single lever moves. A crossover has two ends.
 *
 * @param groundFrame they are worked on the spot, once the box has released them
 */
public record Points(PointsId id, BoxId box, List<End> ends, boolean groundFrame) {
    /** Three tracks that meet at a joint: a train on the toe is sent to one of the other two. */
    public record End(TrackId toe, TrackId normal, TrackId reverse) {
        public TrackId leg(Lie lie) {
            return lie == Lie.NORMAL ? normal : reverse;
        }

        public List<TrackId> tracks() {
            return List.of(toe, normal, reverse);
        }
    }
}
