package dev.lineclear.rules.procedure.internal.working;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.Rule;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.List;
import java.util.Set;

/**
 * A way of passing trains on permits, in place of the usual equipment. It starts when every box concerned has stated that
 * the section is clear, and ends in the same way.
 */
public abstract class SpecialWorking implements Procedure {

    @Override
    public boolean isSpecialWorking() {
        return true;
    }

    /** Whether it can be in force beside another. */
    protected boolean goesWith(Case incident, Case other) {
        return false;
    }

    protected abstract Guards suits(Case incident);

    /** Its own conditions for one of its permits. */
    protected abstract Guards allows(Case incident, Permit permit);

    protected List<Step> stepsInForce(Case incident) {
        return List.of();
    }

    @Override
    public Guards canOpen(Case incident) {
        return suits(incident).and(() -> isAlone(incident));
    }

    private Guards isAlone(Case incident) {
        return Guards.MET.andEach(
                Case.in(incident.frame(), incident.opened().section()),
                other -> incident.require(
                        other.id().equals(incident.id())
                                || !(other.procedure() instanceof SpecialWorking)
                                || goesWith(incident, other),
                        clause(incident),
                        () -> other.kind().words() + " is already open on "
                                + incident.section().id()));
    }

    @Override
    public List<Step> steps(Case incident) {
        return PermitRecords.isAgreed(incident)
                ? stepsInForce(incident)
                : incident.tookAt(incident.box(), Step.AGREE) ? List.of() : List.of(Step.AGREE);
    }

    @Override
    public Guards canTake(Case incident, TakeStep step) {
        if (step.step() != Step.AGREE) {
            return Guards.MET;
        }
        Frame frame = incident.frame();
        Rule rule = incident.rule(clause(incident));
        return isAlone(incident)
                .and(() -> SectionEnds.nothingAuthorised(frame, incident.section(), rule))
                .andEach(
                        PermitRecords.in(frame, step.section()),
                        permit -> require(
                                goesWith(incident, PermitRecords.host(frame, permit)),
                                rule,
                                () -> PermitRecords.describe(permit)))
                .andEach(
                        incident.assured(),
                        train -> require(
                                incident.kind() == IncidentKind.PILOT_TO_OBSTRUCTION,
                                rule,
                                () -> train + " is standing in " + step.section()));
    }

    @Override
    public Set<Purpose> purposes(Case incident) {
        return Set.of(Purpose.THROUGH);
    }

    @Override
    public Guards admits(Case incident, Permit permit) {
        return !permit.incident().equals(incident.id())
                ? Guards.MET
                : incident.require(
                                PermitRecords.isAgreed(incident),
                                clause(incident),
                                () -> incident.kind().words() + " does not start until each box has confirmed that "
                                        + permit.section() + " is clear")
                        .and(() -> allows(incident, permit));
    }

    /** Until it has started, the box that proposed it may simply drop it. */
    @Override
    public Ending ending(Case incident) {
        return incident.took(Step.AGREE) ? Ending.SECTION_CLEAR : Ending.BY_OPENER;
    }
}
