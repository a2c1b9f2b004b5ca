package dev.lineclear.proof.internal.recovery;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.InterlockingCommand.Radio;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.LinesideReport.Detection;
import dev.lineclear.model.command.LinesideReport.Occupancy;
import dev.lineclear.model.command.RadioMessage;
import dev.lineclear.model.command.WorldCommand.FailPoints;
import dev.lineclear.model.command.WorldCommand.FailSection;
import dev.lineclear.model.command.WorldCommand.FailSignal;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.command.WorldCommand.SetClock;
import dev.lineclear.model.command.WorldCommand.SetFailureRate;
import dev.lineclear.model.command.WorldCommand.SetWeather;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.incident.Weather;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.simulator.world.Faults;
import dev.lineclear.simulator.world.Trouble;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.List;

/** Puts right everything in the world that can be put right. */
final class Repairs {
    private Repairs() {}

    static void mendEverything(Railway railway) {
        needed(railway.world()).forEach(repair -> railway.give(NodeId.WORLD.box(), repair));
        railway.layout().boxes().forEach(box -> correctReports(railway, railway.frame(box.id())));
    }

    private static List<Command> needed(WorldState world) {
        Faults faults = world.faults();
        List<Command> repairs = new ArrayList<>();
        if (faults.rate().perDay() > 0) {
            repairs.add(new SetFailureRate(0, null));
        }
        if (world.clock().paused()) {
            repairs.add(new SetClock(false, null));
        }
        if (!faults.weather().equals(Weather.FINE)) {
            repairs.add(new SetWeather(false, false));
        }
        world.failed().forEach(circuit -> repairs.add(new FailTrackCircuit(circuit, Fault.REPAIRED)));
        world.failedClear().forEach(circuit -> repairs.add(new FailTrackCircuit(circuit, Fault.REPAIRED)));
        faults.signals().forEach(signal -> repairs.add(new FailSignal(signal, false)));
        faults.points().forEach(points -> repairs.add(new FailPoints(points, false)));
        faults.sections().forEach(fault -> repairs.add(new FailSection(fault.section(), fault.fault(), false)));
        world.trains().stream()
                .filter(train -> train.condition().has(Trouble.FAILED) && !train.wrecked())
                .forEach(train -> repairs.add(new FailTrain(train.headcode(), TrainFault.MENDED, null, train.id())));
        return repairs;
    }

    /** The world reports only changes, so it never contradicts a false report from an outside client. */
    private static void correctReports(Railway railway, Frame frame) {
        WorldState world = railway.world();
        for (Circuit circuit : frame.layout().circuitsAt(frame.box())) {
            InterlockingState.Occupied known = frame.state().occupied().get(circuit.id());
            boolean occupied = world.occupied().contains(circuit.id());
            if (occupied != (known != null && known.clearAt() == null && known.cause() != Cause.LOST_TRAIN)) {
                railway.give(
                        frame.box(),
                        new ReportLineside(
                                LinesideReport.of(circuit.id(), occupied ? Occupancy.OCCUPIED : Occupancy.CLEAR)));
            }
        }
        for (Points points : frame.layout().pointsAt(frame.box())) {
            WorldState.Blades blades = world.blades(points.id());
            if (blades.movingUntil() == null
                    && frame.state().points(points.id()).detected() != Detection.of(blades.lie())) {
                railway.give(
                        frame.box(), new ReportLineside(LinesideReport.of(points.id(), Detection.of(blades.lie()))));
            }
        }
        for (InterlockingState.Session cab : frame.state().cabs()) {
            Headcode train = requireNonNull(cab.train());
            if (world.trains().stream()
                    .noneMatch(
                            real -> real.headcode().equals(train) && real.cab().contact() != null)) {
                railway.give(frame.box(), new Radio(train, RadioMessage.Says.END, cab.at(), cab.trainId()));
            }
        }
    }
}
