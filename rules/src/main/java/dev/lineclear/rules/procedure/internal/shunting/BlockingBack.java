package dev.lineclear.rules.procedure.internal.shunting;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;

/** The box in advance obstructs its own clearing point, or the line just outside its home signal. */
public final class BlockingBack implements Procedure {
    @Override
    public Clause clause(Case incident) {
        return Clause.BLOCKING_BACK;
    }

    @Override
    public Guards canOpen(Case incident) {
        return Consent.isForBoxInAdvance(incident, Clause.BLOCKING_BACK);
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
        return incident.kind() == IncidentKind.BLOCKING_BACK_OUTSIDE && incident.isOurs() && incident.took(Step.AGREE);
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_OPENER;
    }

    @Override
    public Guards canEnd(Case incident) {
        Frame frame = incident.frame();
        return !incident.took(Step.AGREE)
                ? Guards.MET
                : IncidentRecords.showsClear(incident, Clause.BLOCKING_BACK)
                        .and(() -> frame.requireClear(
                                ClearingPoints.asPointsLie(
                                                frame, incident.section().first())
                                        .circuits(),
                                incident.rule(Clause.BLOCKING_BACK),
                                ", so the obstruction has not been removed"));
    }
}
