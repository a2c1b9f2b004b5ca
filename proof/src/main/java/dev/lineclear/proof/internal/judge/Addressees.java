package dev.lineclear.proof.internal.judge;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.simulator.world.Errand;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where trains share a headcode, an instruction is meant for the one that is at the box that gives it, or is coming to it, unless it names another by its number. */
final class Addressees {
    private Addressees() {}

    static Optional<Violation> check(Layout layout, Map<Integer, Train> before, WorldState world) {
        for (Train train : world.trains()) {
            Train was = before.get(train.id());
            for (Errand errand : was == null ? List.<Errand>of() : train.errands()) {
                DriverInstructed told = errand.told();
                if (told.number() > 0
                        && !Objects.equals(told.trainId(), train.id())
                        && requireNonNull(was).errands().stream()
                                .noneMatch(old -> old.told().equals(told))
                        && !isOnRouteTo(layout, train, told.signal())
                        && !isWaitingToEnter(layout, train, told.section())
                        && isMeantForAnother(layout, before, world, train, told.from())) {
                    return Optional.of(new Violation(
                            Violation.Invariant.AN_INSTRUCTION_REACHES_ITS_TRAIN,
                            told.from() + " told its " + told.train() + " to " + Words.of(told.instruction())
                                    + ", and the one on " + train.body().front().track() + " was told instead"));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isMeantForAnother(
            Layout layout, Map<Integer, Train> before, WorldState world, Train hearer, BoxId box) {
        return !isAt(layout, hearer, box)
                && layout.sectionsAt(box).stream().noneMatch(section -> Places.isIn(hearer, section))
                && world.trains().stream()
                        .anyMatch(other -> other.headcode().equals(hearer.headcode())
                                && before.containsKey(other.id())
                                && other.errands().stream()
                                        .noneMatch(
                                                errand -> errand.told().from().equals(box))
                                && (isAt(layout, other, box) || isApproaching(layout, other, box)));
    }

    /** One that names a signal is meant for the train that is coming up to it. */
    private static boolean isOnRouteTo(Layout layout, Train train, @Nullable SignalId signal) {
        return signal != null
                && layout.routes().stream()
                        .anyMatch(route -> signal.equals(route.exit())
                                && route.path().contains(train.body().front()));
    }

    /** One that names a section is meant for the train at a signal into it. */
    private static boolean isWaitingToEnter(Layout layout, Train train, @Nullable SectionId section) {
        return section != null
                && layout.routesInto(layout.section(section)).stream()
                        .anyMatch(route -> Places.isOn(layout, train, layout.berthOf(route.entry())));
    }

    private static boolean isAt(Layout layout, Train train, BoxId box) {
        return train.body().path().stream()
                .map(heading -> layout.graph().track(heading).circuit())
                .anyMatch(circuit ->
                        circuit != null && layout.circuit(circuit).box().equals(box));
    }

    private static boolean isApproaching(Layout layout, Train train, BoxId box) {
        Heading front = train.body().front();
        return layout.sectionOver(front.track())
                .filter(section -> section.receiver(front.direction()).equals(box))
                .isPresent();
    }
}
