package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.WorldCommand.FailPoints;
import dev.lineclear.model.command.WorldCommand.FailSection;
import dev.lineclear.model.command.WorldCommand.FailSignal;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.command.WorldCommand.SetFailureRate;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.event.WorldEvent.FailureRateSet;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Command;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Breakdowns and safe failures that come by themselves, at a set rate. The seed and the time alone choose each one. */
final class RandomFailures {
    private static final int LEAST_REPAIR_SECONDS = 10 * 60;
    private static final int MOST_REPAIR_SECONDS = 40 * 60;

    private final WorldUpdate update;
    private final SplittableRandom random;

    private RandomFailures(WorldUpdate update, SplittableRandom random) {
        this.update = update;
        this.random = random;
    }

    static void setRate(WorldUpdate update, SetFailureRate order) {
        FailureRateSet rate = new FailureRateSet(order.perDay(), requireNonNullElse(order.seed(), 0L));
        update.change(update.state().withFaults(update.state().faults().with(rate)));
        update.log(rate);
    }

    /** The commands that chance gives in this second: repairs that are due, and perhaps one new failure. */
    static List<Command> due(WorldUpdate update) {
        Faults faults = update.state().faults();
        if (faults.rate().perDay() == 0 && faults.repairs().isEmpty()) {
            return List.of();
        }
        Predicate<Faults.Repair> isDue = repair -> !update.now().isBefore(repair.at());
        update.change(update.state().withFaults(faults.withRepairs(Copies.minus(faults.repairs(), isDue))));
        SplittableRandom random =
                new SplittableRandom(new SplittableRandom(faults.rate().seed()).nextLong()
                        + update.now().seconds());
        Optional<Command> failure =
                random.nextInt(RailwayTime.SECONDS_PER_DAY) < faults.rate().perDay()
                        ? new RandomFailures(update, random).failure()
                        : Optional.empty();
        return Stream.concat(
                        faults.repairs().stream()
                                .filter(isDue)
                                .map(Faults.Repair::command)
                                .filter(repair -> !(repair instanceof FailTrain mend)
                                        || Addressing.named(update, mend.train(), mend.trainId()).stream()
                                                .map(Train::headcode)
                                                .toList()
                                                .equals(List.of(mend.train()))),
                        failure.stream())
                .toList();
    }

    /** A fitter can get to a train that is at a box. One out in a section has to be assisted. */
    static void callFitter(DrivingContext cab) {
        if (cab.update.state().faults().rate().perDay() > 0 && !cab.isWhollyInSection()) {
            repairAt(
                    cab.update,
                    cab.update.now().plus(LEAST_REPAIR_SECONDS),
                    new FailTrain(cab.headcode, TrainFault.MENDED, null, cab.before.id()));
        }
    }

    private static void repairAt(WorldUpdate update, RailwayTime time, Command repair) {
        Faults faults = update.state().faults();
        update.change(update.state()
                .withFaults(faults.withRepairs(Copies.plus(faults.repairs(), new Faults.Repair(time, repair)))));
    }

    private Optional<Command> failure() {
        Layout layout = update.layout();
        BoxId box = any(List.copyOf(layout.boxes())).orElseThrow().id();
        return switch (random.nextInt(6)) {
            case 0 ->
                any(layout.circuitsAt(box))
                        .flatMap(circuit -> forAWhile(
                                new FailTrackCircuit(circuit.id(), Fault.OCCUPIED),
                                new FailTrackCircuit(circuit.id(), Fault.REPAIRED)));
            case 1 ->
                any(layout.pointsAt(box))
                        .flatMap(points ->
                                forAWhile(new FailPoints(points.id(), true), new FailPoints(points.id(), false)));
            case 2 ->
                any(layout.signalsAt(box).stream().filter(Signal::canFail).toList())
                        .flatMap(signal ->
                                forAWhile(new FailSignal(signal.id(), true), new FailSignal(signal.id(), false)));
            case 3 ->
                any(layout.sectionsAt(box))
                        .flatMap(section -> any(Stream.of(SectionFault.values())
                                        .filter(fault -> fault != SectionFault.OBSTRUCTION && fault.canAffect(section))
                                        .toList())
                                .flatMap(fault -> forAWhile(
                                        new FailSection(section.id(), fault, true),
                                        new FailSection(section.id(), fault, false))));
            default ->
                any(update.state().trains().stream().filter(this::canBreakDown).toList())
                        .map(train -> new FailTrain(train.headcode(), TrainFault.FAILS, null, train.id()));
        };
    }

    private boolean canBreakDown(Train train) {
        return train.roster() != null
                && train.speed() > 0
                && train.isOrdinary()
                && !train.cab().authority().onSight()
                && new DrivingContext(update, train).isWhollyInSection();
    }

    /** Something that is already waiting for its repair does not fail again. */
    private Optional<Command> forAWhile(Command failure, Command repair) {
        if (update.state().faults().repairs().stream()
                .anyMatch(awaited -> awaited.command().equals(repair))) {
            return Optional.empty();
        }
        repairAt(update, update.now().plus(random.nextInt(LEAST_REPAIR_SECONDS, MOST_REPAIR_SECONDS)), repair);
        return Optional.of(failure);
    }

    private <T> Optional<T> any(List<T> choices) {
        return choices.isEmpty() ? Optional.empty() : Optional.of(choices.get(random.nextInt(choices.size())));
    }
}
