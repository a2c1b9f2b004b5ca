package dev.lineclear.model.layout;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import java.util.List;
import java.util.Map;

/** The track beyond a home signal that is kept clear in case a train overruns it. */
public record ClearingPoint(Map<PointsId, Lie> points, List<CircuitId> circuits) {}
