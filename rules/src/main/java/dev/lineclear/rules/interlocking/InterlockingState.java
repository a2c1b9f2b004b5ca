package dev.lineclear.rules.interlocking;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.Movement;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything an interlocking knows. Equipment that is missing from a map is at rest: clear, normal, on or free.
 *
 * @param welwyn the sections whose Line Clear is locked, with when the release runs out if it has been wound
 */
public record InterlockingState(
        Map<CircuitId, Occupied> occupied,
        Map<PointsId, PointsState> points,
        Map<SignalId, SignalState> signals,
        Map<RouteId, RouteLock> routes,
        Map<SectionId, Hold> holds,
        Map<SectionId, Release> releases,
        Map<SectionId, Welwyn> welwyn) {
    static final InterlockingState INITIAL =
            new InterlockingState(Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), Map.of());

    /** A track circuit that is not proved clear. If it has begun to show clear, it is believed at {@code clearAt}. */
    public record Occupied(@Nullable RailwayTime clearAt) {}

    public record PointsState(Lie called, Detection detected) {
        static final PointsState AT_REST = new PointsState(Lie.NORMAL, Detection.NORMAL);

        public boolean isDetected(Lie lie) {
            return called == lie && detected == Detection.of(lie);
        }
    }

    /**
     * A signal.
     *
     * @param aspect what it has been cleared to; absent while it is on
     * @param identity of the last aspect that it was cleared to
     * @param provedOn the lineside has confirmed that it no longer shows that aspect
     */
    public record SignalState(
            @Nullable Aspect aspect,
            long identity,
            @Nullable RouteId route,
            boolean provedOn) {
        static final SignalState AT_REST = new SignalState(null, 0, null, true);

        public boolean off() {
            return aspect != null;
        }
    }

    /**
     * A route that is set.
     *
     * @param entered how many of its track circuits a train has reached
     * @param drawnClear that train has left the entry signal's berth
     * @param released how many of its track circuits are free behind the train
     * @param freeAt when its approach lock runs out
     */
    public record RouteLock(
            int entered,
            boolean drawnClear,
            int released,
            @Nullable RailwayTime freeAt) {
        static final RouteLock NEW = new RouteLock(0, false, 0, null);
    }

    /** A clearing point that is held for an accepted train, and how much of its arrival has been seen. */
    public record Hold(Movement movement, Map<PointsId, Lie> points, List<CircuitId> circuits, List<Arrival> seen) {
        public boolean hasSeen(Arrival step) {
            return seen.contains(step);
        }
    }

    /** The box's permission to clear a signal into a section. */
    public record Release(Movement movement, ReleaseStage stage) {}

    public record Welwyn(@Nullable RailwayTime releasedAt) {}

    public boolean isClear(CircuitId circuit) {
        return !occupied.containsKey(circuit);
    }

    public PointsState points(PointsId id) {
        return points.getOrDefault(id, PointsState.AT_REST);
    }

    public SignalState signal(SignalId id) {
        return signals.getOrDefault(id, SignalState.AT_REST);
    }

    InterlockingState withOccupied(Map<CircuitId, Occupied> next) {
        return new InterlockingState(next, points, signals, routes, holds, releases, welwyn);
    }

    InterlockingState withPoints(PointsId id, PointsState state) {
        Map<PointsId, PointsState> next =
                state.equals(PointsState.AT_REST) ? Copies.without(points, id) : Copies.with(points, id, state);
        return new InterlockingState(occupied, next, signals, routes, holds, releases, welwyn);
    }

    InterlockingState withSignal(SignalId id, SignalState state) {
        return new InterlockingState(
                occupied, points, Copies.with(signals, id, state), routes, holds, releases, welwyn);
    }

    InterlockingState withRoutes(Map<RouteId, RouteLock> next) {
        return new InterlockingState(occupied, points, signals, next, holds, releases, welwyn);
    }

    InterlockingState withHolds(Map<SectionId, Hold> next) {
        return new InterlockingState(occupied, points, signals, routes, next, releases, welwyn);
    }

    InterlockingState withRelease(SectionId id, Release release) {
        return new InterlockingState(
                occupied, points, signals, routes, holds, Copies.with(releases, id, release), welwyn);
    }

    InterlockingState withWelwyn(Map<SectionId, Welwyn> next) {
        return new InterlockingState(occupied, points, signals, routes, holds, releases, next);
    }
}
