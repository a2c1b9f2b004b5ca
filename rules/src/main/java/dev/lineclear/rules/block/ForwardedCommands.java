package dev.lineclear.rules.block;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.CloseBox;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.command.BlockCommand.SendOutOfSection;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.ProcedureEvent.LineNotice;
import dev.lineclear.model.event.ProcedureEvent.RelayAnswered;
import dev.lineclear.model.event.ProcedureEvent.RelayAsked;
import dev.lineclear.model.event.ProcedureEvent.Relayed;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Commands that are given on the block shelf, but are for the interlocking's procedures to decide. */
final class ForwardedCommands {
    private ForwardedCommands() {}

    static Decision ask(BoxId box, Command command, @Nullable BellRung bell) {
        return Decision.waitingOn(Effect.send(NodeId.interlocking(box), new RelayAsked(command, bell)));
    }

    /** The procedure's own form of a block message, where an incident has put the instruments out of use. */
    static Optional<Command> inPlaceOf(BlockState state, BlockCommand.OnSection command) {
        LineNotice notice = state.notice(command.section()).orElse(null);
        if (notice == null) {
            return Optional.empty();
        }
        SectionId section = command.section();
        Boolean lamp = command instanceof SendArrived arrived
                ? arrived.tailLamp()
                : command instanceof SendOutOfSection out ? out.tailLamp() : null;
        if (notice.arrival() != null && Boolean.TRUE.equals(lamp)) {
            return Optional.of(new TakeStep(section, notice.arrival(), Step.TRAIN_ARRIVED, null, null));
        }
        if (!notice.incidents().contains(IncidentKind.BELL_WORKING)) {
            return Optional.empty();
        }
        if (command instanceof Offer offer && offer.train() != null) {
            return Optional.of(new AskPermit(section, offer.train(), Purpose.THROUGH, null, null, null, null));
        }
        PermitAction action = command instanceof Accept
                ? PermitAction.GIVE
                : command instanceof SendOutOfSection
                        ? PermitAction.TRAIN_OUT
                        : command instanceof Cancel ? PermitAction.WITHDRAW : null;
        return Optional.ofNullable(action).map(step -> new WorkPermit(section, step, null, lamp));
    }

    static Decision answered(Layout layout, BoxId box, BlockState state, RelayAnswered answer, boolean overdue) {
        if (overdue) {
            return Decision.expired(List.of());
        }
        BellRung bell = answer.bell();
        List<Effect> rung = bell == null ? List.of() : List.of(IncidentBells.sounded(layout, bell));
        if (answer.refusal() != null) {
            // An alarm is repeated whether or not the train could be stopped.
            return bell != null
                            && bell.repeat()
                            && answer.relayed() instanceof TakeStep step
                            && step.step() == Step.TRAINS_STOPPED
                    ? Decision.done(rung)
                    : Decision.refused(answer.refusal());
        }
        return (answer.relayed() instanceof CloseBox
                        ? Closing.closed(layout, box, state)
                        : Decision.done(Effect.send(NodeId.interlocking(box), new Relayed(answer.relayed()))))
                .preceded(rung);
    }
}
