package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.TakeStaff;
import dev.lineclear.model.command.BlockCommand.TurnSwitch;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.InterlockingCommand.WorkSlot;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.event.InterlockingEvent;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.onetrain.OneTrainState;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.tokenless.Indicator;

/** Takes back the signals, permits and acceptances that no train is using. Every train is at a stand. */
final class Authorities {
    private final Boxes boxes;
    private final Layout layout;

    Authorities(Boxes boxes) {
        this.boxes = boxes;
        layout = boxes.layout();
    }

    boolean takeBack() {
        return boxes.anyDone(() -> {
            if (boxes.anyDone(() -> boxes.all().forEach(this::putSignalsBack))) {
                boxes.settle();
            }
            for (BoxId box : boxes.all()) {
                layout.sectionsAt(box).forEach(section -> cancel(box, section));
            }
        });
    }

    private void putSignalsBack(BoxId box) {
        for (Route route : boxes.frame(box).lockedRoutes()) {
            Frame frame = boxes.frame(box);
            Signal signal = layout.signal(route.entry());
            InterlockingState.RouteLock lock = frame.state().routes().get(route.id());
            if ((!frame.worksAutomatically(signal)
                            || (lock != null && lock.awaited() == InterlockingEvent.Purpose.AUTHORISED))
                    && (RouteSetting.isSet(frame, route) || Procedures.ALL.mayGiveUp(frame, route))) {
                boxes.give(box, new WorkSignal(signal.id(), Lever.ON));
            }
        }
    }

    private void cancel(BoxId box, Section section) {
        SectionId id = section.id();
        Frame frame = boxes.frame(box);
        frame.reminders()
                .all(
                        Permit.class,
                        permit -> permit.section().equals(id)
                                && permit.stage() != PermitStage.ENTERED
                                && section.sender(permit.terms().direction()).equals(box))
                .forEach(permit -> boxes.give(box, new WorkPermit(id, PermitAction.WITHDRAW, permit.train(), null)));
        BlockState block = boxes.railway().block(box);
        switch (section.method()) {
            case ABSOLUTE_BLOCK -> {
                if (section.first().rear().equals(box)
                        && block.absoluteBlock().instrument(id).stage() != Instrument.Stage.IDLE) {
                    boxes.give(box, new Cancel(id, null));
                }
            }
            case TOKENLESS_BLOCK -> {
                Indicator indicator = block.tokenless().indicator(id);
                if (indicator.acceptance() == Acceptance.ACCEPT) {
                    boxes.give(box, new TurnSwitch(id, Acceptance.NORMAL));
                }
                if (indicator.shows() == Indicator.Shows.TRAIN_ACCEPTED
                        && box.equals(indicator.movement().from())) {
                    boxes.give(box, new Cancel(id, null));
                }
            }
            case ONE_TRAIN_WORKING -> {
                if (block.oneTrain().branch(id).stage() == OneTrainState.Stage.STAFF_OUT) {
                    boxes.give(box, new TakeStaff(id, null));
                }
            }
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> {
                if (section.slotted() && frame.state().holds().containsKey(id)) {
                    boxes.give(box, new WorkSlot(id, Grant.NORMAL));
                }
            }
        }
    }

    /** Instruments that show a train in an empty section go back to normal when both boxes end an alarm by saying that it is clear. */
    void restoreInstruments() {
        for (Section section : layout.sections()) {
            BoxId box = section.first().advance();
            if (boxes.isEmpty(section)
                    && Boxes.endsOf(section).stream().noneMatch(end -> isArriving(end, section))
                    && Case.in(boxes.frame(box), section.id()).stream().noneMatch(Case::closesSection)
                    && !Boxes.endsOf(section).stream()
                            .allMatch(end -> UnfinishedWork.isAtRest(boxes.railway(), end, section))
                    && boxes.give(box, alarm(section, "the instruments show a train that is not there"))) {
                boxes.settle();
                new IncidentSteps(boxes).takeAll();
            }
        }
    }

    static Declare alarm(Section section, String why) {
        return Declare.of(section.id(), IncidentKind.EMERGENCY_ALARM, Particulars.of(null, why));
    }

    /** A train that has yet to clear the clearing point is rightly still shown. */
    private boolean isArriving(BoxId box, Section section) {
        InterlockingState state = boxes.frame(box).state();
        InterlockingState.Hold hold = state.holds().get(section.id());
        return hold != null
                && hold.hasSeen(Arrival.PAST_HOME)
                && !boxes.frame(box).areClear(hold.circuits());
    }
}
