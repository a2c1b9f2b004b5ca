package dev.lineclear.launcher.internal.division;

import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.List;

/**
 * A spot on one track where one box's area could end and another's begin.
 *
 * @param metres how far it is from the track's Up end
 * @param routes those that cross it
 * @param homes the signal beyond it, for each way that trains cross it
 * @param slotted trains could meet here, so a signaller must give each slot
 * @param cost how much it would get in the way, from 1 up
 */
record Boundary(Track track, int metres, List<Route> routes, List<Signal> homes, boolean slotted, int cost) {
    /** The end of the track that is on the same side as something so many metres from its Up end. */
    String endNear(double along) {
        return along < metres ? track.upEnd() : track.downEnd();
    }
}
