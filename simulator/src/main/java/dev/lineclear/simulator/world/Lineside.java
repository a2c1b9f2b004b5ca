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
import java.util.stream.IntStream;

/** Signals, point machines and track circuits. They do as the interlocking says, safe or not, and report back. */
final class Lineside {
    private static final int POINTS_SECONDS = 5;

    private Lineside() {}

    static void signalOff(WorldUpdate update, SignalOff off) {
        if (update.state().faults().signals().contains(off.signal())) {
            return;
        }
        update.change(update.state().withSignal(off.signal(), new WorldState.Shown(off.aspect(), off.identity())));
    }

    /** A change of aspect does not bring back one that a train has already taken. */
    static void aspectChanged(WorldUpdate update, AspectChanged changed) {
        WorldState.Shown shown = update.state().signals().get(changed.signal());
        if (shown != null && shown.identity() == changed.identity()) {
            update.change(update.state()
                    .withSignal(changed.signal(), new WorldState.Shown(changed.aspect(), changed.identity())));
        }
    }

    static void signalOn(WorldUpdate update, SignalOn on) {
        update.change(update.state().withSignal(on.signal(), null));
        Signal signal = update.layout().signal(on.signal());
        Instructions.signalReplaced(update, signal.id());
        if (signal.form().isMarker()) {
            CabRadio.routeClosed(update, signal.id());
        }
        if (signal.isStop()) {
            update.report(signal.box(), LinesideReport.atDanger(on.signal(), on.identity()));
        }
    }

    static void pointsCalled(WorldUpdate update, PointsCalled called) {
        update.change(update.state()
                .withBlades(
                        called.points(),
                        new Blades(called.position(), update.now().plus(POINTS_SECONDS))));
        Points points = update.layout().points(called.points());
        for (Train train : update.state().trains()) {
            if (!train.wrecked() && train.body().path().size() > 1 && isOver(train, points)) {
                update.log(new Derailed(train.headcode(), called.points()));
                update.change(update.state().withTrain(train.wreck()));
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

    static void movePoints(WorldUpdate update) {
        update.state().points().forEach((id, blades) -> {
            if (blades.movingUntil() != null && !update.now().isBefore(blades.movingUntil())) {
                update.change(update.state().withBlades(id, new Blades(blades.lie(), null)));
                if (!update.state().faults().points().contains(id)) {
                    update.report(update.layout().points(id).box(), LinesideReport.of(id, Detection.of(blades.lie())));
                }
            }
        });
    }

    static void fail(WorldUpdate update, FailTrackCircuit order) {
        CircuitId circuit = order.trackCircuit();
        WorldState state = update.state();
        update.log(new TrackCircuitFailed(circuit, order.fault()));
        if (order.fault() != Fault.FLICKER) {
            List<CircuitId> others = Copies.minus(state.failed(), circuit::equals);
            List<CircuitId> clear = Copies.minus(state.failedClear(), circuit::equals);
            update.change(state.withFailed(
                    order.fault() == Fault.OCCUPIED ? Copies.plus(others, circuit) : others,
                    order.fault() == Fault.CLEAR ? Copies.plus(clear, circuit) : clear));
            detectTrains(update);
        } else if (state.occupied().contains(circuit)) {
            // The next second finds it occupied again.
            update.change(state.withOccupied(Copies.minus(state.occupied(), circuit::equals)));
            report(update, circuit, Occupancy.CLEAR);
        }
    }

    /** Reports occupations before clearances, so that a train is never seen to be nowhere. */
    static void detectTrains(WorldUpdate update) {
        Road road = update.plan().road();
        CircuitList reported = CircuitList.of(update.state().occupied(), road);
        BitSet before = new BitSet();
        for (int index = 0; index < reported.size(); index++) {
            before.set(reported.numberAt(index));
        }
        List<CircuitId> occupied = new ArrayList<>(reported.size() + 1);
        IntStream.Builder numbers = IntStream.builder();
        BitSet now = new BitSet();
        ObjIntConsumer<CircuitId> detect = (circuit, number) -> {
            if (!now.get(number)) {
                now.set(number);
                occupied.add(circuit);
                numbers.add(number);
                if (!before.get(number)) {
                    report(update, circuit, Occupancy.OCCUPIED);
                }
            }
        };
        update.state().failed().forEach(circuit -> detect.accept(circuit, road.numberOf(circuit)));
        for (Train train : update.state().trains()) {
            List<Heading> path = train.body().path();
            for (int index = 0; index < path.size(); index++) {
                Reach reach = road.at(path.get(index));
                CircuitId circuit = reach.circuit();
                if (circuit != null && !update.state().failedClear().contains(circuit)) {
                    detect.accept(circuit, reach.circuitNumber());
                }
            }
        }
        if (!now.equals(before)) {
            for (int index = 0; index < reported.size(); index++) {
                if (!now.get(reported.numberAt(index))) {
                    report(update, reported.get(index), Occupancy.CLEAR);
                }
            }
            update.change(update.state()
                    .withOccupied(new CircuitList(occupied, numbers.build().toArray())));
        }
    }

    private static void report(WorldUpdate update, CircuitId circuit, Occupancy occupancy) {
        update.report(update.layout().circuit(circuit).box(), LinesideReport.of(circuit, occupancy));
    }
}
