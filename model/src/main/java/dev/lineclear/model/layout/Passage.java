package dev.lineclear.model.layout;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SignalId;
import java.util.List;

/**
 * One direction of working through a section, from the box in rear to the box in advance.
 *
 * @param entries the routes into the section
 * @param approach the track circuits of the box in advance that lead up to the home signal
 * @param clearingPoints one for each way that the points beyond the home can lie
 */
public record Passage(
        BoxId rear,
        BoxId advance,
        Direction direction,
        List<RouteId> entries,
        SignalId home,
        List<CircuitId> approach,
        List<ClearingPoint> clearingPoints) {
    /** The track circuit on which a train stands at the home signal. */
    public CircuitId berth() {
        return approach.get(approach.size() - 1);
    }
}
