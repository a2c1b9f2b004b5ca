package dev.lineclear.rules.procedure.internal.working;

import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.StaffReplaced;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import java.util.List;

/** The procedure for a staff that cannot be found. Normal working needs a new one, and the old one is then void for good. */
public final class LostStaff implements Procedure {
    @Override
    public Clause clause(Case incident) {
        return Clause.STAFF_LOST;
    }

    @Override
    public Guards canOpen(Case incident) {
        return incident.require(
                incident.section().staff(),
                Clause.STAFF_LOST,
                () -> incident.section().id() + " has no staff");
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                Clause.STAFF_LOST,
                "the staff for " + incident.section().id()
                        + " is lost, so trains go only with a pilot or under modified working");
    }

    @Override
    public Guards admits(Case incident, Permit permit) {
        return permit.incident().isEmpty() ? allowsTrains(incident) : Guards.MET;
    }

    @Override
    public List<Step> steps(Case incident) {
        return incident.took(Step.REPLACE_STAFF) ? List.of() : List.of(Step.REPLACE_STAFF);
    }

    /** Those who borrowed the old staff have the line until the loan is ended, and a new one would let a train in among them. */
    @Override
    public Guards canTake(Case incident, TakeStep step) {
        return LentStaff.isInBox(incident.frame(), step.section());
    }

    @Override
    public List<Effect> onStep(Case incident, TakeStep step) {
        return List.of(incident.frame().tellBox(new StaffReplaced(step.section()), incident.rule(Clause.STAFF_LOST)));
    }

    @Override
    public Guards canEnd(Case incident) {
        return incident.require(
                incident.took(Step.REPLACE_STAFF),
                Clause.STAFF_LOST,
                () -> "Control has not authorised a replacement staff");
    }
}
