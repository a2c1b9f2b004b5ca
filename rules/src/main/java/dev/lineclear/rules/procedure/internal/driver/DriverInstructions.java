package dev.lineclear.rules.procedure.internal.driver;

import static dev.lineclear.model.node.Guards.require;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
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
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.Namesakes;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.inspection.Cautioning;
import dev.lineclear.rules.procedure.internal.movement.Proceeding;
import java.util.Optional;

/** What a signaller tells drivers. A box relies on a train staying still only once its driver has answered. */
public final class DriverInstructions {
    private DriverInstructions() {}

    /** An ERTMS train that has had its authority withdrawn may still be running on it. */
    public static boolean mayStillTake(Frame frame, Route route) {
        return DriverOrders.told(frame, Instruction.STAY).stream()
                .anyMatch(told -> route.entry().equals(told.signal()) && !DriverOrders.hasAnswered(frame, told));
    }

    public static Decision instruct(Frame frame, Instruct order) {
        return Namesakes.resolve(frame, order, train -> instruct(frame, order, train));
    }

    public static Decision instruct(Frame frame, Instruct order, Addressee train) {
        Instruction instruction = order.instruction();
        return switch (instruction) {
            case PROCEED -> Proceeding.instruct(frame, train, order.direction());
            case CAUTION -> caution(frame, train, frame.layout().section(requireNonNull(order.section())));
            case SHOW_STAFF, PASS_STAFF, GIVE_UP_STAFF ->
                DriverOrders.isWaitingFor(frame, train, instruction)
                        ? Decision.NOTHING
                        : aboutStaff(frame, order, train);
            default ->
                DriverOrders.isWaitingFor(frame, train, instruction)
                        ? Decision.NOTHING
                        : instruction == Instruction.COUPLE
                                ? canCouple(frame, train).then(DriverOrders.tell(frame, train, instruction, null, null))
                                : Decision.done(DriverOrders.tell(
                                        frame, train, instruction, null, null, rulesAbout(frame, order.train())));
        };
    }

    private static Rule[] rulesAbout(Frame frame, Headcode train) {
        return Case.all(frame).stream()
                .filter(incident -> train.equals(incident.train()))
                .map(incident -> incident.rule(incident.procedure().clause(incident)))
                .distinct()
                .toArray(Rule[]::new);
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
                .then(DriverOrders.tell(frame, addressee, Instruction.CAUTION, section.id(), null, clause.in(section)));
    }

    private static Guards canCouple(Frame frame, Addressee addressee) {
        Headcode train = addressee.headcode();
        boolean assisting = frame.reminders()
                .any(
                        Permit.class,
                        permit -> permit.train().equals(train)
                                && permit.stage() == PermitStage.ENTERED
                                && PermitRecords.joinsTrain(frame, permit));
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
