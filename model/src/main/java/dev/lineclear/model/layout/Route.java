package dev.lineclear.model.layout;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import java.util.Collections;
import java.util.LinkedHashMap;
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
        @Nullable SectionId section,
        Protection protection) {

    /**
     * What is locked besides the route's own track.
     *
     * @param flank points that turn other movements away from it
     * @param reducedOverlap the shorter overlap that the signaller may select instead
     * @param conflicts routes that the layout keeps apart from it, although the track would not
     */
    public record Protection(
            Map<PointsId, Lie> flank,
            ClearingPoint overlap,
            @Nullable ClearingPoint reducedOverlap,
            List<RouteId> conflicts) {}

    public Heading last() {
        return path.get(path.size() - 1);
    }

    /** Whether it takes no turning. */
    public boolean isMain() {
        return !points.containsValue(Lie.REVERSE);
    }

    /** Every set of points that it needs, with this overlap. */
    public Map<PointsId, Lie> allPoints(ClearingPoint overlap) {
        if (protection.flank().isEmpty() && overlap.points().isEmpty()) {
            return points;
        }
        Map<PointsId, Lie> all = new LinkedHashMap<>(points);
        protection.flank().forEach(all::putIfAbsent);
        overlap.points().forEach(all::putIfAbsent);
        return all;
    }

    /** Whether the two can never be set together, each with its full overlap. */
    public boolean conflictsWith(Route other) {
        return !id.equals(other.id) && (keepsOut(other) || other.keepsOut(this));
    }

    private boolean keepsOut(Route other) {
        Map<PointsId, Lie> theirs = other.allPoints(other.protection.overlap());
        return protection.conflicts().contains(other.id)
                || !Collections.disjoint(circuits, other.circuits)
                || (!other.entry.equals(exit)
                        && !Collections.disjoint(protection.overlap().circuits(), other.circuits))
                || allPoints(protection.overlap()).entrySet().stream()
                        .anyMatch(set -> theirs.getOrDefault(set.getKey(), set.getValue()) != set.getValue());
    }
}
