package dev.lineclear.proof.internal.recovery;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.ConfirmClear;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.NextSteps;
import dev.lineclear.rules.procedure.NextSteps.NextStep;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Takes each step that a box's page offers and that brings an incident nearer its end, without moving a train. */
final class IncidentSteps {
    private static final Set<Step> ANSWERS = EnumSet.of(
            Step.TRAINS_STOPPED,
            Step.TRAIN_NOT_STOPPED,
            Step.RADIO,
            Step.LEVEL_CROSSINGS,
            Step.REPLACE_STAFF,
            Step.TRACK_CLEARED);
    private static final Set<Instruction> ENQUIRIES = EnumSet.of(
            Instruction.STAY,
            Instruction.CHECK_TRAIN,
            Instruction.PLACE_LAMP,
            Instruction.SHOW_STAFF,
            Instruction.GIVE_UP_STAFF);

    private final Boxes boxes;
    private final Set<List<Object>> taken = new HashSet<>();

    IncidentSteps(Boxes boxes) {
        this.boxes = boxes;
    }

    void takeAll() {
        askAfterMissingTrains();
        take(this::isWanted);
    }

    /** Ends nothing. */
    void answerAll() {
        take(step -> isWanted(step) && !(step.command() instanceof TakeStep take && take.step() == Step.END));
    }

    boolean changeWay(BoxId box) {
        return NextSteps.at(boxes.frame(box)).stream()
                .map(NextStep::command)
                .filter(command -> command instanceof TakeStep take && take.step() == Step.CHANGE_WAY)
                .findFirst()
                .filter(command -> boxes.give(box, command))
                .isPresent();
    }

    /** A box learns that a train has gone from getting no answer. */
    private void askAfterMissingTrains() {
        for (BoxId box : boxes.all()) {
            for (Case incident : Case.all(boxes.frame(box))) {
                Headcode train = incident.train();
                if (train != null
                        && !incident.found(Finding.UNABLE)
                        && boxes.railway().world().train(train).isEmpty()) {
                    boxes.give(box, Instruct.of(train, Instruction.STAY));
                }
            }
        }
    }

    private void take(Predicate<NextStep> wanted) {
        boolean more = true;
        while (more) {
            more = boxes.anyDone(() -> boxes.all().forEach(box -> takeAt(box, wanted)));
        }
    }

    private void takeAt(BoxId box, Predicate<NextStep> wanted) {
        for (NextStep step : NextSteps.at(boxes.frame(box))) {
            Case incident = step.incident();
            if (step.isReady()
                    && wanted.test(step)
                    && taken.add(List.of(
                            box,
                            step.command(),
                            incident == null ? "" : incident.id(),
                            Case.all(boxes.frame(box)).size()))) {
                boxes.give(box, step.command());
            }
        }
    }

    private boolean isWanted(NextStep step) {
        Command command = step.command();
        if (command instanceof TakeStep take) {
            Case incident = requireNonNull(step.incident());
            boolean empty = boxes.isEmpty(incident.section());
            return switch (take.step()) {
                case END -> empty || (!incident.closesSection() && incident.kind() != IncidentKind.TAIL_LAMP_MISSING);
                case TRAIN_ARRIVED -> empty;
                case DECLINE -> !empty && incident.took(Step.END);
                default -> ANSWERS.contains(take.step());
            };
        }
        if (command instanceof ConfirmClear confirm) {
            return boxes.trains().stream()
                    .flatMap(train -> train.body().path().stream())
                    .noneMatch(heading -> confirm.trackCircuit()
                            .equals(boxes.layout().graph().track(heading).circuit()));
        }
        if (command instanceof WorkPermit work) {
            Section section = boxes.layout().section(work.section());
            return work.action() == PermitAction.TRAIN_OUT
                    && boxes.trains().stream()
                            .noneMatch(train -> train.headcode().equals(work.train()) && boxes.isIn(train, section));
        }
        return command instanceof Instruct order
                && (ENQUIRIES.contains(order.instruction())
                        // The box stops waiting for a driver who is no longer there.
                        || (order.instruction() == Instruction.PROCEED
                                && order.direction() == null
                                && boxes.railway().world().train(order.train()).isEmpty()));
    }
}
