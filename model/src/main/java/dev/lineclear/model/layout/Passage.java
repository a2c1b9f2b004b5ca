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
 * @param berth the track circuit on which a train stands at the home signal
 * @param clearingPoints one for each way that the points beyond the home can lie
 */
public record Passage(
        BoxId rear,
        BoxId advance,
        Direction direction,
        List<RouteId> entries,
        SignalId home,
        CircuitId berth,
        List<ClearingPoint> clearingPoints) {}
