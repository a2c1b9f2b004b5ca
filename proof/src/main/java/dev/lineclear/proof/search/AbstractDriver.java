package dev.lineclear.proof.search;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.simulator.world.Errand;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the driver of a {@link AbstractTrain} has in mind.
 *
 * @param toldToPass the signal that he has been authorised to pass at danger
 * @param onSight he stops short of a train, as far as the next signal
 * @param errands the instructions that he has yet to finish with
 */
record AbstractDriver(@Nullable SignalId toldToPass, boolean onSight, boolean failed, List<Errand> errands) {
    static final AbstractDriver FRESH = new AbstractDriver(null, false, false, List.of());

    /** The order in which instructions came changes nothing, so it must not tell two states apart. */
    AbstractDriver {
        errands = errands.stream()
                .sorted(Comparator.comparing(
                                (Errand errand) -> errand.told().from().text())
                        .thenComparing(errand -> errand.told().number()))
                .toList();
    }

    Optional<Errand> errand(Instruction instruction) {
        return errands.stream().filter(errand -> errand.is(instruction)).findFirst();
    }

    boolean isTold(Instruction instruction) {
        return errand(instruction).isPresent();
    }

    boolean isHeld() {
        return failed || isTold(Instruction.STAY);
    }

    boolean isHeldBy(BoxId box) {
        return errands.stream().anyMatch(stayFrom(box));
    }

    AbstractDriver releasedBy(BoxId box) {
        return without(stayFrom(box));
    }

    private static Predicate<Errand> stayFrom(BoxId box) {
        return errand -> errand.is(Instruction.STAY) && errand.told().from().equals(box);
    }

    /** Each box that is holding him is to hear afresh where he stands. */
    AbstractDriver answeringAgain() {
        return new AbstractDriver(
                toldToPass,
                onSight,
                failed,
                errands.stream()
                        .map(errand ->
                                errand.is(Instruction.STAY) && errand.told().number() != 0
                                        ? new Errand(errand.told(), false, null)
                                        : errand)
                        .toList());
    }

    AbstractDriver plus(Errand errand) {
        return new AbstractDriver(toldToPass, onSight, failed, Copies.plus(errands, errand));
    }

    AbstractDriver without(Predicate<Errand> finished) {
        return new AbstractDriver(toldToPass, onSight, failed, Copies.minus(errands, finished));
    }

    AbstractDriver toPass(@Nullable SignalId signal) {
        return new AbstractDriver(signal, onSight, failed, errands);
    }

    AbstractDriver onSight(boolean now) {
        return new AbstractDriver(toldToPass, now, failed, errands);
    }

    AbstractDriver failed(boolean now) {
        return new AbstractDriver(toldToPass, onSight, now, errands);
    }
}
