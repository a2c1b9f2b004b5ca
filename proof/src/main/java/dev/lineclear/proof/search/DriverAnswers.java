package dev.lineclear.proof.search;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Whereabouts;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.simulator.world.Errand;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the driver of a {@link AbstractTrain} tells a box. */
final class DriverAnswers {
    private final WorldTransition transition;
    private final Layout layout;

    DriverAnswers(WorldTransition transition) {
        this.transition = transition;
        layout = transition.layout();
    }

    void answer(AbstractTrain train, DriverInstructed told, Finding finding) {
        answer(train, told, finding, null, null);
    }

    void answer(
            AbstractTrain train,
            DriverInstructed told,
            Finding finding,
            @Nullable SignalId signal,
            @Nullable Headcode other) {
        transition.tell(told.from(), report(train, finding, told.number(), signal, null, other));
    }

    /** Nobody has that headcode any more. */
    void noAnswer(DriverInstructed told) {
        noAnswer(told, told.trainId(), null);
    }

    void noAnswer(DriverInstructed told, @Nullable Integer trainId, @Nullable Headcode partOf) {
        transition.tell(
                told.from(),
                new DriverReported(
                        told.train(),
                        Finding.UNABLE,
                        told.number(),
                        null,
                        requireNonNullElse(told.direction(), Direction.DOWN),
                        null,
                        null,
                        partOf,
                        "no answer",
                        trainId,
                        null));
    }

    void tell(BoxId box, AbstractTrain train, Finding finding) {
        transition.tell(box, report(train, finding, 0, null, null, null));
    }

    /** He tells the box that he is making for, and says if his front has got beyond the section. */
    void condition(AbstractTrain train, Finding finding) {
        Section section = sectionOf(train).orElse(null);
        CircuitId front = layout.graph().track(train.front()).circuit();
        BoxId box = section == null ? layout.circuit(requireNonNull(front)).box() : section.receiver(train.direction());
        boolean beyond = finding == Finding.FAILED
                && section != null
                && !section.tracks().contains(train.front().track());
        transition.tell(box, report(train, finding, 0, null, beyond ? front : null, null));
    }

    /** He stops, and asks a box what to do. */
    AbstractTrain halt(AbstractTrain train, BoxId box) {
        tell(box, train, Finding.HALTED);
        DriverInstructed own =
                new DriverInstructed(box, 0, train.headcode(), Instruction.STAY, null, null, null, null, null, null);
        return train.with(cab -> cab.releasedBy(box).plus(new Errand(own, true, null)));
    }

    private DriverReported report(
            AbstractTrain train,
            Finding finding,
            int number,
            @Nullable SignalId signal,
            @Nullable CircuitId beyond,
            @Nullable Headcode other) {
        return new DriverReported(
                train.headcode(),
                finding,
                number,
                sectionOf(train).map(Section::id).orElse(null),
                train.direction(),
                signal,
                beyond,
                other,
                "on the line",
                train.id(),
                finding == Finding.STANDING ? whereabouts(train) : null);
    }

    private Whereabouts whereabouts(AbstractTrain train) {
        return new Whereabouts(
                train.front().track(),
                train.path().size() == 1 && !train.isBlocked() && layout.graph().stopSignalAt(train.front()) != null,
                train.path().get(0).track());
    }

    /** The section that it is in, or in whose clearing point it has failed. */
    Optional<Section> sectionOf(AbstractTrain train) {
        CircuitId tail = layout.graph().track(train.path().get(0)).circuit();
        return Heading.backOver(train.path()).stream()
                .flatMap(heading -> layout.sectionOver(heading.track()).stream())
                .findFirst()
                .or(() -> layout.sections().stream()
                        .filter(section -> train.cab().failed() && tail != null)
                        .filter(section -> section.passage(train.direction()).stream()
                                .flatMap(passage -> passage.clearingPoints().stream())
                                .anyMatch(clearing -> clearing.circuits().contains(tail)))
                        .findFirst());
    }
}
