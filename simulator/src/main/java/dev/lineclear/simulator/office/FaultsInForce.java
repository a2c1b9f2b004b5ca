package dev.lineclear.simulator.office;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Textual;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.WorldCommand.FailPoints;
import dev.lineclear.model.command.WorldCommand.FailSection;
import dev.lineclear.model.command.WorldCommand.FailSignal;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.node.Command;
import dev.lineclear.runtime.internal.enquiry.FaultInForce;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists what is wrong in the world, each thing with the command that repairs it. */
final class FaultsInForce {
    private final WorldState world;
    private final List<FaultInForce> found = new ArrayList<>();

    private FaultsInForce(WorldState world) {
        this.world = world;
    }

    static List<FaultInForce> in(WorldState world) {
        FaultsInForce faults = new FaultsInForce(world);
        faults.equipment();
        world.trains().forEach(faults::train);
        return faults.found;
    }

    private void equipment() {
        world.faults().signals().forEach(signal -> add("signal", signal, "failed", new FailSignal(signal, false)));
        world.faults().points().forEach(points -> add("points", points, "failed", new FailPoints(points, false)));
        world.failed().forEach(circuit -> circuit(circuit, "shows-occupied"));
        world.failedClear().forEach(circuit -> circuit(circuit, "shows-clear"));
        world.faults()
                .sections()
                .forEach(fault -> add(
                        "section",
                        fault.section(),
                        Words.of(fault.fault()),
                        new FailSection(fault.section(), fault.fault(), false)));
    }

    private void circuit(CircuitId circuit, String fault) {
        add("track-circuit", circuit, fault, new FailTrackCircuit(circuit, Fault.REPAIRED));
    }

    private void train(Train train) {
        if (train.wrecked()) {
            add("train", train.headcode(), "wrecked", change(train, TrainFault.REMOVED));
            return;
        }
        for (Trouble trouble : train.condition().troubles()) {
            if (trouble != Trouble.UNREPORTED && trouble != Trouble.WITHOUT_AUTHORITY) {
                add("train", train.headcode(), Words.of(trouble), repairOf(train, trouble));
            }
        }
    }

    private static @Nullable Command repairOf(Train train, Trouble trouble) {
        return switch (trouble) {
            case FAILED -> change(train, TrainFault.MENDED);
            case DRIVERLESS -> change(train, TrainFault.REMOVED);
            case LAMP_MISSING, LAMP_OUT, INCOMPLETE, WILL_OVERRUN, UNREPORTED, WITHOUT_AUTHORITY -> null;
        };
    }

    private static Command change(Train train, TrainFault change) {
        return new FailTrain(train.headcode(), change, null, train.id());
    }

    private void add(String kind, Textual subject, String fault, @Nullable Command repair) {
        found.add(new FaultInForce(
                kind,
                subject.text(),
                fault,
                repair,
                world.faults().repairs().stream()
                        .filter(due -> isSame(due.command(), repair))
                        .map(due -> due.at().text())
                        .findFirst()
                        .orElse(null)));
    }

    /** A fitter may know a train by its headcode alone. */
    private static boolean isSame(Command booked, @Nullable Command repair) {
        return booked.equals(repair)
                || (repair instanceof FailTrain train
                        && booked.equals(new FailTrain(train.train(), train.fault(), null)));
    }
}
