package dev.lineclear.rules.procedure.internal.common;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Enters an instruction to a driver, and reads what each has been told and has answered. */
public final class DriverOrders {

    private DriverOrders() {}

    public static DriverInstructed instruction(
            Frame frame,
            Headcode train,
            Instruction instruction,
            @Nullable SectionId section,
            @Nullable SignalId signal,
            @Nullable Direction direction) {
        return new DriverInstructed(
                frame.box(),
                frame.reminders().numbered() + 1,
                train,
                instruction,
                section,
                signal,
                direction,
                null,
                null,
                null);
    }

    public static Effect tell(
            Frame frame, Headcode train, Instruction instruction, @Nullable SectionId section, Rule... rules) {
        return tell(frame, new Addressee(train, null), instruction, section, null, rules);
    }

    public static Effect tell(
            Frame frame,
            Addressee train,
            Instruction instruction,
            @Nullable SectionId section,
            @Nullable Direction direction,
            Rule... rules) {
        return Effect.send(
                NodeId.WORLD,
                new DriverInstructed(
                        frame.box(),
                        frame.reminders().numbered() + 1,
                        train.headcode(),
                        instruction,
                        section,
                        null,
                        direction,
                        null,
                        null,
                        null,
                        train.id()),
                rules);
    }

    /** The route from {@code signal} is not freed until he has answered. */
    public static Effect stop(Frame frame, Addressee train, @Nullable SignalId signal, Rule... rules) {
        return Effect.send(
                NodeId.WORLD,
                new DriverInstructed(
                        frame.box(),
                        frame.reminders().numbered() + 1,
                        train.headcode(),
                        Instruction.STAY,
                        null,
                        signal,
                        null,
                        null,
                        null,
                        null,
                        train.id()),
                rules);
    }

    public static List<DriverInstructed> told(Frame frame, Instruction instruction) {
        return frame.reminders().all(DriverInstructed.class, told -> told.instruction() == instruction);
    }

    public static boolean isWaitingFor(Frame frame, Headcode train, Instruction instruction) {
        return told(frame, instruction).stream().anyMatch(told -> told.train().equals(train));
    }

    public static boolean isWaitingFor(Frame frame, Addressee train, Instruction instruction) {
        return told(frame, instruction).stream().anyMatch(told -> train.is(Addressee.of(told), frame.reminders()));
    }

    /** Whether this box has told a train to stay, and has not let it go. */
    public static boolean isHeld(Frame frame, Addressee train) {
        return isWaitingFor(frame, train, Instruction.STAY);
    }

    public static Optional<DriverReported> standing(Frame frame, Addressee train) {
        return frame.reminders()
                .first(
                        DriverReported.class,
                        report -> report.finding() == Finding.STANDING
                                && train.is(Addressee.of(report), frame.reminders()));
    }

    /** Nothing, unless every train with this headcode that has been told to stay has answered. */
    public static Optional<DriverReported> standing(Frame frame, Headcode train) {
        return frame.reminders()
                .first(
                        DriverReported.class,
                        report -> report.finding() == Finding.STANDING
                                && report.train().equals(train))
                .filter(any -> told(frame, Instruction.STAY).stream()
                        .noneMatch(told -> told.train().equals(train) && !hasAnswered(frame, told)));
    }

    /** The trains that have been told to stay wherever they may be, and have not said where that is. */
    public static List<Headcode> notYetStopped(Frame frame) {
        return told(frame, Instruction.STAY).stream()
                .filter(told -> told.signal() == null && !hasAnswered(frame, told))
                .map(DriverInstructed::train)
                .toList();
    }

    public static boolean hasAnswered(Frame frame, DriverInstructed stay) {
        return frame.reminders()
                .any(
                        DriverReported.class,
                        report -> report.finding() == Finding.STANDING && report.number() == stay.number());
    }

    /** The incidents of the section that a train is known to be in. */
    public static List<Case> around(Frame frame, Headcode train) {
        return Case.all(frame).stream()
                .filter(incident -> incident.assured().contains(train)
                        || incident.permits().stream()
                                .anyMatch(permit ->
                                        permit.train().equals(train) && permit.stage() == PermitStage.ENTERED))
                .toList();
    }

    /** Tells both ends of its section that a train is no longer staying still. */
    public static List<Effect> movingAgain(Frame frame, Headcode train) {
        return movingAgain(frame, train, null);
    }

    /** The other box is told which way: the one that it is facing, unless another {@code way} is given. */
    public static List<Effect> movingAgain(Frame frame, Headcode train, @Nullable Direction way) {
        return Case.all(frame).stream()
                .filter(incident -> incident.assured().contains(train)
                        || ((incident.kind() == IncidentKind.WITHOUT_AUTHORITY
                                        || (incident.kind() == IncidentKind.TRAIN_FAILED
                                                && incident.isOurs()
                                                && incident.assured().isEmpty()
                                                && standing(frame, train).isPresent()))
                                && train.equals(incident.train())
                                && !incident.found(Finding.MOVING_AGAIN)))
                .map(incident -> incident.note(
                        Finding.MOVING_AGAIN,
                        train,
                        way != null
                                ? way
                                : standing(frame, train)
                                        .map(DriverReported::direction)
                                        .or(() -> incident.facing(train))
                                        .orElse(null)))
                .toList();
    }

    /** An authority to move also ends this box's instruction to stay. */
    public static List<Effect> releasing(Frame frame, Addressee train, @Nullable Direction facing) {
        List<Effect> noted = movingAgain(frame, train.headcode());
        return isHeld(frame, train) ? Copies.plus(noted, tell(frame, train, Instruction.RELEASE, null, facing)) : noted;
    }

    /** The way that a train and its assistance are to be taken out. */
    public static Optional<Direction> agreedWay(Frame frame, Headcode train) {
        return around(frame, train).stream()
                .flatMap(incident -> incident.finding(Finding.COUPLED).stream())
                .filter(coupled -> train.equals(coupled.train()))
                .map(FindingNoted::direction)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The incident under which a train in a section may be sent back out of it. */
    public static Optional<Case> allowingReturn(Frame frame, Headcode train) {
        return around(frame, train).stream()
                .filter(incident -> incident.procedure().allowsReturn(incident))
                .findFirst();
    }

    public static boolean isOurWord(Case incident, FindingNoted noted) {
        return noted.finding() == Finding.STANDING && noted.from().equals(incident.box());
    }
}
