package dev.lineclear.rules.procedure.internal.driver;

import static dev.lineclear.model.node.Guards.require;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.RestrictedAcceptance;
import dev.lineclear.rules.procedure.internal.assistance.FailedTrain;
import dev.lineclear.rules.procedure.internal.incident.SectionEnds;
import dev.lineclear.rules.procedure.internal.inspection.Cautioning;
import dev.lineclear.rules.procedure.internal.movement.Proceeding;
import dev.lineclear.rules.procedure.internal.movement.StationAssistance;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a signaller tells drivers. A box relies on a train staying still only once its driver has answered. */
public final class DriverInstructions {
    private DriverInstructions() {}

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

    private static boolean isWaitingFor(Frame frame, Addressee train, Instruction instruction) {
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

    private static boolean hasAnswered(Frame frame, DriverInstructed stay) {
        return frame.reminders()
                .any(
                        DriverReported.class,
                        report -> report.finding() == Finding.STANDING && report.number() == stay.number());
    }

    /** An ERTMS train that has had its authority withdrawn may still be running on it. */
    public static boolean mayStillTake(Frame frame, Route route) {
        return told(frame, Instruction.STAY).stream()
                .anyMatch(told -> route.entry().equals(told.signal()) && !hasAnswered(frame, told));
    }

    public static Decision instruct(Frame frame, Instruct order) {
        return Namesakes.resolve(frame, order, train -> instruct(frame, order, train));
    }

    private static Decision instruct(Frame frame, Instruct order, Addressee train) {
        Instruction instruction = order.instruction();
        return switch (instruction) {
            case PROCEED -> Proceeding.instruct(frame, train, order.direction());
            case CAUTION -> caution(frame, train, frame.layout().section(requireNonNull(order.section())));
            case SHOW_STAFF, PASS_STAFF, GIVE_UP_STAFF ->
                isWaitingFor(frame, train, instruction) ? Decision.NOTHING : aboutStaff(frame, order, train);
            default ->
                isWaitingFor(frame, train, instruction)
                        ? Decision.NOTHING
                        : instruction == Instruction.COUPLE
                                ? canCouple(frame, train).then(tell(frame, train, instruction, null, null))
                                : Decision.done(
                                        tell(frame, train, instruction, null, null, rulesAbout(frame, order.train())));
        };
    }

    private static Rule[] rulesAbout(Frame frame, Headcode train) {
        return Case.all(frame).stream()
                .filter(incident -> train.equals(incident.train()))
                .map(incident -> incident.rule(incident.procedure().clause(incident)))
                .distinct()
                .toArray(Rule[]::new);
    }

    /** The incidents of the section that a train is known to be in. */
    private static List<Case> around(Frame frame, Headcode train) {
        return Case.all(frame).stream()
                .filter(incident -> incident.assured().contains(train)
                        || incident.permits().stream()
                                .anyMatch(permit ->
                                        permit.train().equals(train) && permit.stage() == PermitStage.ENTERED))
                .toList();
    }

    public static Guards mayMove(Frame frame, Headcode train) {
        return StationAssistance.allowsMoving(frame, train)
                .andEach(
                        Case.all(frame),
                        incident -> incident.assured().contains(train) || train.equals(incident.train())
                                ? incident.procedure().allowsMoving(incident, train)
                                : Guards.MET)
                .andEach(
                        around(frame, train),
                        incident -> Guards.MET.andEach(
                                PermitStages.in(frame, incident.opened().section()),
                                permit -> incident.require(
                                        permit.train().equals(train) || !PermitStages.joinsTrain(frame, permit),
                                        Clause.ASSISTANCE,
                                        () -> train + " must not move while " + PermitStages.describe(permit))));
    }

    /** Tells both ends of its section that a train is no longer staying still. */
    public static List<Effect> movingAgain(Frame frame, Headcode train) {
        return movingAgain(frame, train, null);
    }

    /** The other box is told which way: the one that it is facing, unless another {@code way} is given. */
    public static List<Effect> movingAgain(Frame frame, Headcode train, @Nullable Direction way) {
        return Case.all(frame).stream()
                .filter(incident -> incident.assured().contains(train)
                        || (incident.kind() == IncidentKind.WITHOUT_AUTHORITY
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

    private static Decision caution(Frame frame, Addressee addressee, Section section) {
        Headcode train = addressee.headcode();
        Clause clause = Case.in(frame, section.id()).stream()
                .filter(incident -> incident.procedure() instanceof Cautioning
                        || incident.procedure() instanceof RestrictedAcceptance)
                .map(incident -> incident.procedure().clause(incident))
                .findFirst()
                .orElse(Clause.NEXT_DRIVER);
        return require(
                        SectionEnds.entries(frame, section).stream()
                                .anyMatch(route -> SectionEnds.trainAt(frame, route.entry())
                                        .equals(Optional.of(train))),
                        clause.in(section),
                        () -> train + " is not at a signal into " + section.id())
                .then(tell(frame, addressee, Instruction.CAUTION, section.id(), null, clause.in(section)));
    }

    private static Guards canCouple(Frame frame, Addressee addressee) {
        Headcode train = addressee.headcode();
        boolean assisting = frame.reminders()
                .any(
                        Permit.class,
                        permit -> permit.train().equals(train)
                                && permit.stage() == PermitStage.ENTERED
                                && PermitStages.joinsTrain(frame, permit));
        boolean attaching = frame.reminders()
                .any(
                        CalledOn.class,
                        called -> called.train().equals(train)
                                && (called.trainId() == null
                                        || addressee.id() == null
                                        || called.trainId().equals(addressee.id()))
                                && (called.purpose() == Sharing.ATTACHING
                                        || called.purpose() == Sharing.SHUNTING
                                        || called.purpose() == Sharing.ASSISTING));
        Rule rule = Case.all(frame).stream()
                .findFirst()
                .map(incident -> incident.rule(Clause.ASSISTANCE))
                .orElse(Clause.ASSISTANCE.in(Method.TRACK_CIRCUIT_BLOCK));
        return require(assisting || attaching, rule, () -> train + " has not been let in to assist or to attach");
    }

    private static Decision aboutStaff(Frame frame, Instruct order, Addressee train) {
        Case incident = Case.all(frame).stream()
                .filter(each -> (each.procedure() instanceof FailedTrain
                                || (order.instruction() == Instruction.GIVE_UP_STAFF
                                        && each.kind() == IncidentKind.TRAIN_DIVIDED))
                        && each.section().staff()
                        && order.train().equals(each.train()))
                .findFirst()
                .orElse(null);
        Rule rule = (order.instruction() == Instruction.PASS_STAFF
                        ? Clause.STAFF_AT_GROUND_FRAME
                        : order.instruction() == Instruction.GIVE_UP_STAFF ? Clause.PORTION_LEFT : Clause.ASSISTANCE)
                .in(Method.ONE_TRAIN_WORKING);
        if (incident == null) {
            return Decision.refused(
                    rule, order.train() + " has not failed or left a portion in a section that has a staff");
        }
        Headcode assisting =
                incident.permits().stream().map(Permit::train).findFirst().orElse(null);
        return require(
                        order.instruction() != Instruction.PASS_STAFF || assisting != null,
                        rule,
                        () -> "no assisting train has a permit")
                .and(
                        order.instruction() != Instruction.GIVE_UP_STAFF
                                || (incident.kind() != IncidentKind.TRAIN_FAILED
                                        && incident.cameIn()
                                                        + (SectionEnds.trainComing(frame, incident.section())
                                                                        .isEmpty()
                                                                ? 1
                                                                : 0)
                                                > 0),
                        rule,
                        () -> order.train() + " has not brought the staff back to the box")
                .then(Effect.send(
                        NodeId.WORLD,
                        new DriverInstructed(
                                frame.box(),
                                frame.reminders().numbered() + 1,
                                order.train(),
                                order.instruction(),
                                incident.opened().section(),
                                null,
                                null,
                                null,
                                null,
                                assisting,
                                train.id()),
                        rule));
    }
}
