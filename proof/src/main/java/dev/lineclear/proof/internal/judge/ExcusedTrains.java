package dev.lineclear.proof.internal.judge;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.event.WorldEvent.TrackCircuitFailed;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.rules.interlocking.Timings;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import dev.lineclear.simulator.world.WorldState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The trains that no lock can answer for. One kind is out of control: a runaway, a train whose driver has missed a
 * signal, or a portion that is still rolling. The other is hidden by a loss of detection that no interlocking could
 * tell from correct working. Each stays excused until the boxes have had all the news of it.
 */
final class ExcusedTrains {
    private final Layout layout;
    private final Set<CircuitId> failedClear = new HashSet<>();
    private final Set<CircuitId> reportedClear = new HashSet<>();
    private final Set<CircuitId> reportedOccupied = new HashSet<>();
    private final Set<CircuitId> newlyLost = new HashSet<>();

    /** When each recent loss outlasts the flicker filter. Until then, a box takes what happens next to have come first. */
    private final Map<CircuitId, RailwayTime> believedAt = new HashMap<>();

    private final Map<Integer, Set<CircuitId>> hiddenBy = new HashMap<>();
    private final Set<Integer> excused = new HashSet<>();

    ExcusedTrains(Layout layout) {
        this.layout = layout;
    }

    static boolean hasNoAuthority(Train train) {
        return train.condition().isRolling() || train.condition().has(Trouble.WITHOUT_AUTHORITY);
    }

    /** Whatever the lineside reports last is what a track circuit shows. */
    void reported(LinesideReport report, boolean isTrue) {
        report.trackCircuits().forEach((circuit, shows) -> {
            reportedClear.remove(circuit);
            reportedOccupied.remove(circuit);
            if (!isTrue && shows == LinesideReport.Occupancy.OCCUPIED) {
                reportedOccupied.add(circuit);
            }
            if (!isTrue && shows == LinesideReport.Occupancy.CLEAR) {
                reportedClear.add(circuit);
                newlyLost.add(circuit);
            }
        });
    }

    void failed(TrackCircuitFailed failure) {
        if (failure.fault() == Fault.OCCUPIED || failure.fault() == Fault.REPAIRED) {
            failedClear.remove(failure.trackCircuit());
        } else if (failure.fault() != Fault.FLICKER && failedClear.add(failure.trackCircuit())) {
            newlyLost.add(failure.trackCircuit());
        }
    }

    private boolean isLost(CircuitId circuit) {
        return failedClear.contains(circuit) || reportedClear.contains(circuit);
    }

    void update(Map<Integer, Train> before, WorldState world, boolean quiet, RailwayTime now) {
        believedAt.values().removeIf(due -> due.isBefore(now));
        newlyLost.forEach(circuit -> believedAt.put(circuit, now.plus(Timings.TRACK_PROVING_SECONDS)));
        for (Train train : world.trains()) {
            Train was = before.get(train.id());
            boolean loose = isOutOfControl(was, train);
            Set<CircuitId> hiding = hiddenBy.computeIfAbsent(train.id(), id -> new HashSet<>());
            hiding.removeIf(circuit -> !isLost(circuit) || !Places.isOn(layout, train, circuit));
            for (Heading heading : failedClear.isEmpty() && reportedClear.isEmpty()
                    ? List.<Heading>of()
                    : train.body().path()) {
                CircuitId circuit = layout.graph().track(heading).circuit();
                if (circuit != null
                        && isLost(circuit)
                        && (was == null || loose || looksInSequence(world, train, circuit))) {
                    hiding.add(circuit);
                }
            }
            if (loose || !hiding.isEmpty()) {
                excused.add(train.id());
            } else if (quiet) {
                excused.remove(train.id());
            }
        }
        if (quiet) {
            newlyLost.clear();
        }
    }

    /** A portion counts in the moment that it is left, and any train in the moments that it misses a signal and stops. */
    private boolean isOutOfControl(@Nullable Train was, Train train) {
        if (train.condition().has(Trouble.DRIVERLESS) && (was == null || was.speed() > 0)) {
            return true;
        }
        return hasNoAuthority(train)
                && (was == null
                        || !hasNoAuthority(was)
                        || was.speed() > 0
                        || (!train.wrecked() && (train.speed() > 0 || !train.isHeld(layout))));
    }

    /** The track circuit under its tail has just dropped out, while the next one shows occupied. */
    private boolean looksInSequence(WorldState world, Train train, CircuitId lost) {
        TrackGraph graph = layout.graph();
        if (!believedAt.containsKey(lost)) {
            return false;
        }
        if (reportedClear.contains(lost)
                && layout.circuit(lost).tracks().stream()
                        .anyMatch(track -> Stream.of(Direction.values())
                                .anyMatch(way -> graph.leavesLayout(new Heading(track, way))))) {
            // That is just how an outside client reports a train running off the layout.
            return true;
        }
        List<Heading> path = train.body().path();
        boolean fromTail = path.stream()
                .map(heading -> graph.track(heading).circuit())
                .takeWhile(circuit -> !lost.equals(circuit))
                .allMatch(circuit -> circuit == null || isLost(circuit));
        return fromTail
                && layout.circuit(lost).tracks().stream()
                        .flatMap(track -> graph
                                .beyond(new Heading(track, train.body().front().direction()))
                                .stream())
                        .map(link -> graph.track(link.to()).circuit())
                        .anyMatch(next -> next == null
                                || (!isLost(next)
                                        && (world.occupied().contains(next) || reportedOccupied.contains(next))));
    }

    boolean covers(Train train) {
        return excused.contains(train.id());
    }

    Set<Integer> covered() {
        return Set.copyOf(excused);
    }
}
