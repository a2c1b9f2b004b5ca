package dev.lineclear.proof.seeded;

import dev.lineclear.model.command.WorldCommand.FailPoints;
import dev.lineclear.model.command.WorldCommand.FailSection;
import dev.lineclear.model.command.WorldCommand.FailSignal;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.node.Command;
import dev.lineclear.proof.scenario.Actions.Action;
import java.util.Optional;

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

    static Optional<Action> of(Action fault) {
        Command command = fault.command();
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
            repair = new FailTrain(train.train(), TrainFault.MENDED, null);
        }
        return Optional.ofNullable(repair).map(mend -> new Action(fault.box(), mend));
    }
}
