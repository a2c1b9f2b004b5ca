package dev.lineclear.rules.procedure.internal.working;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Allowance;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.PilotWorking;
import dev.lineclear.rules.procedure.Reception;
import java.util.List;
import java.util.Set;

/** With no pilot, Control authorises each train over a single line by itself. */
public final class ModifiedWorking extends SpecialWorking {
    @Override
    public Clause clause(Case incident) {
        return PilotWorking.clauseFor(incident.section());
    }

    @Override
    protected Guards suits(Case incident) {
        SectionId section = incident.opened().section();
        return incident.require(
                        !isObstructed(incident) || servesObstruction(incident),
                        Clause.PILOT_TO_OBSTRUCTION,
                        () -> "working to and from an obstruction needs a pilot")
                .and(
                        incident.frame().layout().allows(section, Allowance.MODIFIED_WORKING),
                        incident.rule(clause(incident)),
                        () -> "the special instructions for " + section + " do not allow modified working");
    }

    private static boolean isObstructed(Case incident) {
        return Case.of(incident.frame(), incident.opened().section(), IncidentKind.OBSTRUCTION)
                .isPresent();
    }

    /** Tokenless block forbids it for working to and from an obstruction, and one-train working does not. */
    private static boolean servesObstruction(Case incident) {
        return isObstructed(incident) && incident.section().method().isOutAndBack();
    }

    @Override
    public Set<Purpose> purposes(Case incident) {
        return servesObstruction(incident) ? Set.of(Purpose.THROUGH, Purpose.TO_OBSTRUCTION) : super.purposes(incident);
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return PilotWorking.closed(incident, "modified working");
    }

    @Override
    protected List<Step> stepsInForce(Case incident) {
        return List.of(Step.CONTROL_AUTHORITY);
    }

    @Override
    public Guards canTake(Case incident, TakeStep step) {
        return super.canTake(incident, step)
                .and(
                        step.step() != Step.CONTROL_AUTHORITY || step.train() != null,
                        incident.rule(clause(incident)),
                        () -> "each train is authorised by itself, so say which");
    }

    public static boolean isAuthorised(Case incident, Headcode train) {
        return incident.steps().stream()
                .anyMatch(step -> step.step() == Step.CONTROL_AUTHORITY && train.equals(step.train()));
    }

    @Override
    protected Guards allows(Case incident, Permit permit) {
        return incident.require(
                isAuthorised(incident, permit.train()) || permit.stage() == PermitStage.ENTERED,
                clause(incident),
                () -> "Control has not authorised " + permit.train());
    }

    @Override
    public Reception receives(Case incident, Permit permit) {
        return incident.section().method().isOutAndBack()
                ? Reception.unconditional(permit)
                : Reception.toClearingPoint(incident, permit, clause(incident));
    }
}
