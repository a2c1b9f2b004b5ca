package dev.lineclear.model.layout;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The way from one stop signal to the next, or to the end of the track.
 *
 * @param exit absent where the route ends at a buffer stop or at the edge of the layout
 * @param circuits the track circuits that the entry signal's box locks, in the order a train meets them
 * @param section the block section that it leads into
 */
public record Route(
        RouteId id,
        BoxId box,
        SignalId entry,
        @Nullable SignalId exit,
        List<Heading> path,
        Map<PointsId, Lie> points,
        List<CircuitId> circuits,
        @Nullable SectionId section) {

    public Heading last() {
        return path.get(path.size() - 1);
    }

    /** Whether it takes no turning. */
    public boolean isMain() {
        return !points.containsValue(Lie.REVERSE);
    }

    /** Whether the two can never be set together. */
    public boolean conflictsWith(Route other) {
        return !id.equals(other.id)
                && (!Collections.disjoint(circuits, other.circuits)
                        || points.entrySet().stream()
                                .anyMatch(set ->
                                        other.points.getOrDefault(set.getKey(), set.getValue()) != set.getValue()));
    }
}
