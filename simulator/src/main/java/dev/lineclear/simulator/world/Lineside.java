package dev.lineclear.simulator.world;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.command.LinesideReport.Occupancy;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.event.InterlockingEvent.AspectChanged;
import dev.lineclear.model.event.InterlockingEvent.PointsCalled;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.TrackCircuitFailed;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.simulator.world.WorldState.Blades;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Signals, point machines and track circuits. They do as the interlocking says, safe or not, and report back. */
final class Lineside {
    private static final int POINTS_SECONDS = 5;

    private Lineside() {}

    static void signalOff(Scene scene, SignalOff off) {
        if (scene.state().faults().signals().contains(off.signal())) {
            return;
        }
        scene.change(scene.state()
                .withSignals(Copies.with(
                        scene.state().signals(), off.signal(), new WorldState.Shown(off.aspect(), off.identity()))));
    }

    /** A change of aspect does not bring back one that a train has already taken. */
    static void aspectChanged(Scene scene, AspectChanged changed) {
        scene.change(scene.state()
                .withSignals(Copies.changing(
                        scene.state().signals(),
                        changed.signal(),
                        shown -> shown.identity() == changed.identity()
                                ? new WorldState.Shown(changed.aspect(), changed.identity())
                                : shown)));
    }

    static void signalOn(Scene scene, SignalOn on) {
        scene.change(scene.state().withSignals(Copies.without(scene.state().signals(), on.signal())));
        Signal signal = scene.layout().signal(on.signal());
        Instructions.signalReplaced(scene, signal.id());
        if (signal.form().isMarker()) {
            CabRadio.routeClosed(scene, signal.id());
        }
        if (signal.isStop()) {
            scene.report(signal.box(), LinesideReport.atDanger(on.signal(), on.identity()));
        }
    }

    static void pointsCalled(Scene scene, PointsCalled called) {
        scene.change(scene.state()
                .withBlades(
                        called.points(),
                        new Blades(called.position(), scene.now().plus(POINTS_SECONDS))));
        scene.change(scene.state()
                .withTrains(scene.state().trains().stream()
                        .map(train -> {
                            if (train.wrecked() || !isOver(train, scene.layout().points(called.points()))) {
                                return train;
                            }
                            scene.log(new Derailed(train.headcode(), called.points()));
                            return train.wreck();
                        })
                        .toList()));
    }

    private static boolean isOver(Train train, Points points) {
        return points.ends().stream()
                .anyMatch(end -> train.body().path().stream()
                                .filter(heading -> end.tracks().contains(heading.track()))
                                .count()
                        > 1);
    }

    static void movePoints(Scene scene) {
        scene.state().points().forEach((id, blades) -> {
            if (blades.movingUntil() != null && !scene.now().isBefore(blades.movingUntil())) {
                scene.change(scene.state().withBlades(id, new Blades(blades.lie(), null)));
                if (!scene.state().faults().points().contains(id)) {
                    scene.report(scene.layout().points(id).box(), LinesideReport.of(id, Detection.of(blades.lie())));
                }
            }
        });
    }

    static void fail(Scene scene, FailTrackCircuit order) {
        CircuitId circuit = order.trackCircuit();
        WorldState state = scene.state();
        scene.log(new TrackCircuitFailed(circuit, order.fault()));
        if (order.fault() != Fault.FLICKER) {
            List<CircuitId> others = Copies.minus(state.failed(), circuit::equals);
            scene.change(state.withFailed(order.fault() == Fault.OCCUPIED ? Copies.plus(others, circuit) : others));
            detectTrains(scene);
        } else if (state.occupied().contains(circuit)) {
            // The next second finds it occupied again.
            scene.change(state.withOccupied(Copies.minus(state.occupied(), circuit::equals)));
            report(scene, circuit, Occupancy.CLEAR);
        }
    }

    /** Reports occupations before clearances, so that a train is never seen to be nowhere. */
    static void detectTrains(Scene scene) {
        Set<CircuitId> occupied = new LinkedHashSet<>(scene.state().failed());
        for (Train train : scene.state().trains()) {
            for (Heading heading : train.body().path()) {
                CircuitId circuit = scene.graph().track(heading).circuit();
                if (circuit != null) {
                    occupied.add(circuit);
                }
            }
        }
        Set<CircuitId> reported = new LinkedHashSet<>(scene.state().occupied());
        if (!occupied.equals(reported)) {
            occupied.stream()
                    .filter(circuit -> !reported.contains(circuit))
                    .forEach(circuit -> report(scene, circuit, Occupancy.OCCUPIED));
            reported.stream()
                    .filter(circuit -> !occupied.contains(circuit))
                    .forEach(circuit -> report(scene, circuit, Occupancy.CLEAR));
            scene.change(scene.state().withOccupied(new ArrayList<>(occupied)));
        }
    }

    private static void report(Scene scene, CircuitId circuit, Occupancy occupancy) {
        scene.report(scene.layout().circuit(circuit).box(), LinesideReport.of(circuit, occupancy));
    }
}
