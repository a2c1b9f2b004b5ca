package dev.lineclear.proof.seeded;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.WorldCommand.FailPoints;
import dev.lineclear.model.command.WorldCommand.FailSection;
import dev.lineclear.model.command.WorldCommand.FailSignal;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.proof.scenario.Actions.Action;
import dev.lineclear.simulator.world.WorldState;
import java.util.Optional;
import java.util.function.Supplier;

/** What puts each fault right in the course of a run. */
final class Repairs {
    private Repairs() {}

    static boolean isOne(Command command) {
        return (command instanceof FailTrackCircuit circuit && circuit.fault() == Fault.REPAIRED)
                || (command instanceof FailSignal signal && !signal.failed())
                || (command instanceof FailPoints points && !points.failed())
                || (command instanceof FailSection section && !section.failed())
                || (command instanceof FailTrain train && train.fault() == TrainFault.MENDED);
    }

    static Action report(Layout layout, CircuitId circuit, LinesideReport.Occupancy shows) {
        return new Action(layout.circuit(circuit).box(), new ReportLineside(LinesideReport.of(circuit, shows)));
    }

    /** A false report from the lineside is put right by whatever is true when the time comes. */
    static Optional<Supplier<Action>> of(Action fault, Layout layout, Supplier<WorldState> world) {
        Command command = fault.command();
        if (command instanceof ReportLineside outside) {
            return outside.report().trackCircuits().keySet().stream()
                    .findFirst()
                    .map(circuit -> () -> report(
                            layout,
                            circuit,
                            world.get().occupied().contains(circuit)
                                    ? LinesideReport.Occupancy.OCCUPIED
                                    : LinesideReport.Occupancy.CLEAR));
        }
        Command repair = null;
        if (command instanceof FailTrackCircuit circuit) {
            repair = new FailTrackCircuit(circuit.trackCircuit(), Fault.REPAIRED);
        } else if (command instanceof FailSignal signal) {
            repair = new FailSignal(signal.signal(), false);
        } else if (command instanceof FailPoints points) {
            repair = new FailPoints(points.points(), false);
        } else if (command instanceof FailSection section) {
            repair = new FailSection(section.section(), section.fault(), false);
        } else if (command instanceof FailTrain train && train.fault() == TrainFault.FAILS) {
            repair = new FailTrain(train.train(), TrainFault.MENDED, null, train.trainId());
        }
        return Optional.ofNullable(repair).map(mend -> () -> new Action(fault.box(), mend));
    }
}
