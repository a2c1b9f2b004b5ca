package dev.lineclear.model.layout;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import java.util.List;
import java.util.Map;

/** The track beyond a signal that is kept clear in case a train overruns it: a clearing point, or an overlap. */
public record ClearingPoint(Map<PointsId, Lie> points, List<CircuitId> circuits, int metres) {
    public static final ClearingPoint NONE = new ClearingPoint(Map.of(), List.of(), 0);
}
