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
import dev.lineclear.simulator.plan.Reach;
import dev.lineclear.simulator.plan.Road;
import dev.lineclear.simulator.world.WorldState.Blades;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Signals, point machines and track circuits. They do as the interlocking says, safe or not, and report back. */
final class Lineside {
    private static final int POINTS_SECONDS = 5;

    private Lineside() {}

    static void signalOff(Scene scene, SignalOff off) {
        if (scene.state().faults().signals().contains(off.signal())) {
            return;
        }
        scene.change(scene.state().withSignal(off.signal(), new WorldState.Shown(off.aspect(), off.identity())));
    }

    /** A change of aspect does not bring back one that a train has already taken. */
    static void aspectChanged(Scene scene, AspectChanged changed) {
        WorldState.Shown shown = scene.state().signals().get(changed.signal());
        if (shown != null && shown.identity() == changed.identity()) {
            scene.change(scene.state()
                    .withSignal(changed.signal(), new WorldState.Shown(changed.aspect(), changed.identity())));
        }
    }

    static void signalOn(Scene scene, SignalOn on) {
        scene.change(scene.state().withSignal(on.signal(), null));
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
        Points points = scene.layout().points(called.points());
        for (Train train : scene.state().trains()) {
            if (!train.wrecked() && train.body().path().size() > 1 && isOver(train, points)) {
                scene.log(new Derailed(train.headcode(), called.points()));
                scene.change(scene.state().withTrain(train.wreck()));
            }
        }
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
            List<CircuitId> clear = Copies.minus(state.failedClear(), circuit::equals);
            scene.change(state.withFailed(
                    order.fault() == Fault.OCCUPIED ? Copies.plus(others, circuit) : others,
                    order.fault() == Fault.CLEAR ? Copies.plus(clear, circuit) : clear));
            detectTrains(scene);
        } else if (state.occupied().contains(circuit)) {
            // The next second finds it occupied again.
            scene.change(state.withOccupied(Copies.minus(state.occupied(), circuit::equals)));
            report(scene, circuit, Occupancy.CLEAR);
        }
    }

    /** Reports occupations before clearances, so that a train is never seen to be nowhere. */
    static void detectTrains(Scene scene) {
        Road road = scene.plan().road();
        List<CircuitId> reported = scene.state().occupied();
        int[] numbers = new int[reported.size()];
        BitSet before = new BitSet();
        for (int index = 0; index < numbers.length; index++) {
            numbers[index] = road.numberOf(reported.get(index));
            before.set(numbers[index]);
        }
        List<CircuitId> occupied = new ArrayList<>(numbers.length + 1);
        BitSet now = new BitSet();
        ObjIntConsumer<CircuitId> detect = (circuit, number) -> {
            if (!now.get(number)) {
                now.set(number);
                occupied.add(circuit);
                if (!before.get(number)) {
                    report(scene, circuit, Occupancy.OCCUPIED);
                }
            }
        };
        scene.state().failed().forEach(circuit -> detect.accept(circuit, road.numberOf(circuit)));
        for (Train train : scene.state().trains()) {
            List<Heading> path = train.body().path();
            for (int index = 0; index < path.size(); index++) {
                Reach reach = road.at(path.get(index));
                CircuitId circuit = reach.track().circuit();
                if (circuit != null && !scene.state().failedClear().contains(circuit)) {
                    detect.accept(circuit, reach.circuitNumber());
                }
            }
        }
        if (!now.equals(before)) {
            for (int index = 0; index < numbers.length; index++) {
                if (!now.get(numbers[index])) {
                    report(scene, reported.get(index), Occupancy.CLEAR);
                }
            }
            scene.change(scene.state().withOccupied(occupied));
        }
    }

    private static void report(Scene scene, CircuitId circuit, Occupancy occupancy) {
        scene.report(scene.layout().circuit(circuit).box(), LinesideReport.of(circuit, occupancy));
    }
}
