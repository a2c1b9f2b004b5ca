package dev.lineclear.rules.procedure.internal.shunting;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;
import java.util.stream.Stream;

/**
 * The box in advance obstructs its own clearing point, or the line just outside its home signal. Under any method, it is
 * also how a train that has overrun the home is put back behind it.
 */
public final class BlockingBack implements Procedure {
    @Override
    public Clause clause(Case incident) {
        return Clause.BLOCKING_BACK;
    }

    @Override
    public Guards canOpen(Case incident) {
        if (incident.kind() != IncidentKind.BLOCKING_BACK_OUTSIDE
                || overrunning(incident).findAny().isEmpty()) {
            return Consent.isForBoxInAdvance(incident, Clause.BLOCKING_BACK);
        }
        Frame frame = incident.frame();
        return (SectionEnds.trainComing(frame, incident.section()).isEmpty()
                        ? Guards.MET
                        : Consent.noTrainAccepted(incident, Clause.BLOCKING_BACK))
                .and(() -> frame.requireClear(
                        SectionEnds.circuits(frame, incident.section()),
                        incident.rule(Clause.BLOCKING_BACK),
                        ", so " + incident.section().id() + " is not clear"));
    }

    /** The trains that have passed the section's home signal at danger. */
    private static Stream<Headcode> overrunning(Case incident) {
        return incident.section().towards(incident.box()).stream()
                .flatMap(passage ->
                        incident
                                .frame()
                                .reminders()
                                .all(Overrun.class, overrun -> overrun.signal().equals(passage.home()))
                                .stream())
                .map(Overrun::train);
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                Clause.BLOCKING_BACK,
                incident.opened().from() + " has blocked back on "
                        + incident.section().id());
    }

    @Override
    public List<Step> steps(Case incident) {
        return Consent.steps(incident);
    }

    @Override
    public Guards canTake(Case incident, TakeStep step) {
        return Consent.canGive(incident, Clause.BLOCKING_BACK);
    }

    @Override
    public boolean letsIn(Case incident, Headcode train) {
        InterlockingState.Hold hold =
                incident.frame().state().holds().get(incident.opened().section());
        return incident.kind() == IncidentKind.BLOCKING_BACK_OUTSIDE
                && incident.isOurs()
                && isAgreed(incident)
                && (hold == null || hold.hasSeen(Arrival.PAST_HOME))
                && (incident.section().method().hasBlockInstruments()
                        || overrunning(incident).anyMatch(train::equals));
    }

    private static boolean isAgreed(Case incident) {
        return incident.took(Step.AGREE) || !incident.section().joinsTwoBoxes();
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_OPENER;
    }

    @Override
    public Guards canEnd(Case incident) {
        Frame frame = incident.frame();
        return !isAgreed(incident) || !incident.isOurs()
                ? Guards.MET
                : IncidentRecords.showsClear(incident, Clause.BLOCKING_BACK)
                        // An overrun keeps its own track.
                        .and(() -> overrunning(incident).findAny().isPresent()
                                ? Guards.MET
                                : frame.requireClear(
                                        ClearingPoints.asPointsLie(
                                                        frame,
                                                        frame.passage(incident.opened()
                                                                .section()))
                                                .circuits(),
                                        incident.rule(Clause.BLOCKING_BACK),
                                        ", so the obstruction has not been removed"));
    }
}
