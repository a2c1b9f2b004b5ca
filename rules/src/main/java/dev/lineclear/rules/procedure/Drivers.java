package dev.lineclear.rules.procedure;

import static dev.lineclear.model.node.Guards.require;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a signaller tells drivers. A box relies on a train staying still only once its driver has answered. */
public final class Drivers {
    private Drivers() {}

    static DriverInstructed instruction(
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

    static Effect tell(
            Frame frame, Headcode train, Instruction instruction, @Nullable SectionId section, Rule... rules) {
        return Effect.send(NodeId.WORLD, instruction(frame, train, instruction, section, null, null), rules);
    }

    /** The route from {@code signal} is not freed until he has answered. */
    static Effect stop(Frame frame, Headcode train, @Nullable SignalId signal, Rule... rules) {
        return Effect.send(NodeId.WORLD, instruction(frame, train, Instruction.STAY, null, signal, null), rules);
    }

    static List<DriverInstructed> told(Frame frame, Instruction instruction) {
        return frame.reminders().all(DriverInstructed.class, told -> told.instruction() == instruction);
    }

    static boolean isWaitingFor(Frame frame, Headcode train, Instruction instruction) {
        return told(frame, instruction).stream().anyMatch(told -> told.train().equals(train));
    }

    static Optional<DriverReported> standing(Frame frame, Headcode train) {
        return frame.reminders()
                .first(
                        DriverReported.class,
                        report -> report.finding() == Finding.STANDING
                                && report.train().equals(train));
    }

    /** An ERTMS train that has had its authority withdrawn may still be running on it. */
    public static boolean mayStillTake(Frame frame, Route route) {
        return told(frame, Instruction.STAY).stream()
                .anyMatch(told -> route.entry().equals(told.signal())
                        && standing(frame, told.train()).isEmpty());
    }

    static Decision instruct(Frame frame, Instruct order) {
        Headcode train = order.train();
        return switch (order.instruction()) {
            case STAY ->
                isWaitingFor(frame, train, Instruction.STAY)
                        ? Decision.NOTHING
                        : Decision.done(stop(frame, train, null, rulesAbout(frame, train)));
            case PROCEED -> proceed(frame, train, order.direction());
            case CAUTION -> caution(frame, train, frame.layout().section(requireNonNull(order.section())));
            case COUPLE ->
                isWaitingFor(frame, train, Instruction.COUPLE)
                        ? Decision.NOTHING
                        : canCouple(frame, train).then(tell(frame, train, Instruction.COUPLE, null));
            case SHOW_STAFF, PASS_STAFF, GIVE_UP_STAFF -> aboutStaff(frame, order);
            default ->
                isWaitingFor(frame, train, order.instruction())
                        ? Decision.NOTHING
                        : Decision.done(tell(frame, train, order.instruction(), null, rulesAbout(frame, train)));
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

    static Guards mayMove(Frame frame, Headcode train) {
        return Guards.MET
                .andEach(
                        Case.all(frame),
                        incident -> incident.assured().contains(train) || train.equals(incident.train())
                                ? incident.procedure().allowsMoving(incident, train)
                                : Guards.MET)
                .andEach(
                        around(frame, train),
                        incident -> Guards.MET.andEach(
                                Permits.in(frame, incident.opened().section()),
                                permit -> incident.require(
                                        permit.train().equals(train) || !Permits.joinsTrain(frame, permit),
                                        Clause.ASSISTANCE,
                                        () -> train + " must not move while " + Permits.describe(permit))));
    }

    /** Tells both ends of its section that a train is no longer staying still. */
    static List<Effect> movingAgain(Frame frame, Headcode train) {
        return Case.all(frame).stream()
                .filter(incident -> incident.assured().contains(train)
                        || (incident.kind() == IncidentKind.WITHOUT_AUTHORITY
                                && train.equals(incident.train())
                                && !incident.found(Finding.MOVING_AGAIN)))
                .map(incident -> incident.note(Finding.MOVING_AGAIN, train, null))
                .toList();
    }

    /** An authority to move also ends this box's instruction to stay. */
    static List<Effect> releasing(Frame frame, Headcode train) {
        return isWaitingFor(frame, train, Instruction.STAY)
                ? Copies.plus(movingAgain(frame, train), tell(frame, train, Instruction.RELEASE, null))
                : movingAgain(frame, train);
    }

    /** The way that a train and its assistance are to be taken out. */
    static Optional<Direction> agreedWay(Frame frame, Headcode train) {
        return around(frame, train).stream()
                .flatMap(incident -> incident.finding(Finding.COUPLED).stream())
                .filter(coupled -> train.equals(coupled.train()))
                .map(FindingNoted::direction)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The incident under which a train in a section may be sent back out of it. */
    static Optional<Case> allowingReturn(Frame frame, Headcode train) {
        return around(frame, train).stream()
                .filter(incident -> incident.procedure().allowsReturn(incident))
                .findFirst();
    }

    private static Decision proceed(Frame frame, Headcode train, @Nullable Direction asked) {
        Direction agreed = agreedWay(frame, train).orElse(null);
        Direction way = asked == null ? agreed : asked;
        Case incident = allowingReturn(frame, train).orElse(null);
        Guards guards = mayMove(frame, train).and(() -> Overruns.mayGoOn(frame, train));
        SectionId approached = sectionNotYetReached(frame, train).orElse(null);
        if (way == null && approached != null) {
            return guards.then(tell(frame, train, Instruction.RELEASE, approached));
        }
        if (way == null) {
            return guards.then(() -> Decision.done(Copies.plus(
                    movingAgain(frame, train),
                    tell(frame, train, Instruction.PROCEED, null, Overruns.freshAuthority(frame, train)))));
        }
        if (incident == null) {
            return Decision.refused(
                    Clause.WRONG_DIRECTION.in(Method.TRACK_CIRCUIT_BLOCK),
                    train + " is not standing in a section whose boxes have agreed that it may turn back");
        }
        Section section = incident.section();
        List<CircuitId> inside = SectionEnds.entries(frame, section).stream()
                .filter(route -> route.last().direction() != way && section.joinsTwoBoxes())
                .flatMap(route -> route.circuits().stream())
                .filter(circuit -> !SectionEnds.circuits(frame, section).contains(circuit))
                .toList();
        Rule rule = incident.rule(incident.procedure().clause(incident));
        return guards.and(
                        agreed == null || way == agreed,
                        incident.rule(Clause.ASSISTANCE),
                        () -> "it was agreed that " + train + " is taken out in the " + Words.of(requireNonNull(agreed))
                                + " direction")
                .and(
                        section.isWorked(way),
                        incident.rule(Clause.WRONG_DIRECTION),
                        () -> "no signal would stop " + train + " going " + Words.of(way) + " in " + section.id()
                                + ", so it must be set back")
                .and(() -> frame.requireClear(inside, rule, ", so " + train + " is not wholly outside the home signal"))
                .then(() -> Decision.done(Copies.plus(
                        movingAgain(frame, train),
                        Effect.send(
                                NodeId.WORLD,
                                instruction(frame, train, Instruction.PROCEED, section.id(), null, way),
                                rule))));
    }

    /** A train that has overrun the other box's signal may be on that box's points, so this one can only stop holding it. */
    private static Optional<SectionId> sectionNotYetReached(Frame frame, Headcode train) {
        return Case.all(frame).stream()
                .filter(incident -> incident.kind() == IncidentKind.WITHOUT_AUTHORITY
                        && train.equals(incident.train())
                        && !incident.isOurs()
                        && !incident.assured().contains(train)
                        && incident.cameIn() == 0
                        && Overruns.of(frame, train).isEmpty())
                .map(incident -> incident.opened().section())
                .findFirst();
    }

    private static Decision caution(Frame frame, Headcode train, Section section) {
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
                .then(tell(frame, train, Instruction.CAUTION, section.id(), clause.in(section)));
    }

    private static Guards canCouple(Frame frame, Headcode train) {
        boolean assisting = frame.reminders()
                .any(
                        Permit.class,
                        permit -> permit.train().equals(train)
                                && permit.stage() == PermitStage.ENTERED
                                && Permits.joinsTrain(frame, permit));
        boolean attaching = frame.reminders()
                .any(
                        CalledOn.class,
                        called -> called.train().equals(train)
                                && (called.purpose() == Sharing.ATTACHING || called.purpose() == Sharing.SHUNTING));
        Rule rule = Case.all(frame).stream()
                .findFirst()
                .map(incident -> incident.rule(Clause.ASSISTANCE))
                .orElse(Clause.ASSISTANCE.in(Method.TRACK_CIRCUIT_BLOCK));
        return require(assisting || attaching, rule, () -> train + " has not been let in to assist or to attach");
    }

    private static Decision aboutStaff(Frame frame, Instruct order) {
        Case incident = Case.all(frame).stream()
                .filter(each -> each.procedure() instanceof FailedTrain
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
                                || (incident.kind() == IncidentKind.PORTION_LEFT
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
                                assisting),
                        rule));
    }
}
