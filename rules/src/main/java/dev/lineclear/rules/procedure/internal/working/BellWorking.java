package dev.lineclear.rules.procedure.internal.working;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Rule;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Reception;
import dev.lineclear.rules.procedure.internal.common.LineAhead;
import java.util.List;

/** Trains are offered, accepted and cleared between two boxes by bell or telephone alone. */
public final class BellWorking extends SpecialWorking {

    public static boolean isForFailure(Case incident) {
        return incident.kind() == IncidentKind.BELL_WORKING
                && incident.particulars().reason() == Particulars.Reason.FAILURE;
    }

    @Override
    public Clause clause(Case incident) {
        return Clause.BELL_WORKING;
    }

    @Override
    protected Guards suits(Case incident) {
        Frame frame = incident.frame();
        Section section = incident.section();
        Particulars.Reason reason = incident.particulars().reason();
        Rule rule = incident.rule(Clause.BELL_WORKING);
        return require(
                        section.hasBells(),
                        rule,
                        () -> section.id() + " is not worked between two boxes that have bells")
                .and(reason != null, rule, () -> "give the reason: failure, single-line-working or out-of-gauge")
                .and(
                        reason != Particulars.Reason.FAILURE
                                || Case.of(frame, section.id(), IncidentKind.EQUIPMENT_FAILED)
                                        .isPresent(),
                        rule,
                        () -> "no failure of the signalling is open on " + section.id()
                                + ", and a failed describer alone is not enough")
                .and(
                        reason != Particulars.Reason.SINGLE_LINE_WORKING
                                || Case.of(frame, section.id(), IncidentKind.SINGLE_LINE_WORKING)
                                        .isPresent(),
                        rule,
                        () -> "there is no single line working on " + section.id());
    }

    @Override
    protected boolean goesWith(Case incident, Case other) {
        return other.kind() == IncidentKind.SINGLE_LINE_WORKING;
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                incident.took(Step.END) ? Clause.BELL_WORKING_ENDS : Clause.BELL_METHOD,
                "each train into " + incident.section().id() + " must be offered and accepted by bell or telephone");
    }

    @Override
    protected Guards allows(Case incident, Permit permit) {
        return Guards.MET;
    }

    @Override
    public Reception receives(Case incident, Permit permit) {
        return receives(incident, permit, List.of());
    }

    /** The track circuits that a train would be accepted over on the signaller's word. Only those that have failed are among them. */
    public static List<CircuitId> failedInLine(Case incident, Permit permit) {
        return isForFailure(incident)
                ? Copies.minus(
                        line(incident, permit).circuits(),
                        circuit -> incident.frame().state().isClear(circuit)
                                || !TrackOccupation.hasFailed(incident.frame(), circuit))
                : List.of();
    }

    /** The line is to be clear through the overlap of the first stop signal, or under ERTMS of the second marker. */
    private static ClearingPoint line(Case incident, Permit permit) {
        Frame frame = incident.frame();
        Passage passage = incident.section().passage(permit.terms().direction()).orElseThrow();
        return incident.section().method().hasCabSignalling() && isForFailure(incident)
                ? new LineAhead(frame, frame.layout().signal(passage.home()).heading()).throughNextOverlap()
                : ClearingPoints.asPointsLie(frame, passage);
    }

    public static Reception receives(Case incident, Permit permit, List<CircuitId> seenClear) {
        Frame frame = incident.frame();
        Passage passage = incident.section().passage(permit.terms().direction()).orElseThrow();
        return Reception.keeping(incident, permit, null, line(incident, permit), Clause.BELL_METHOD, seenClear)
                .provided(frame.requireClear(
                        isForFailure(incident) ? List.of() : passage.approach(),
                        incident.rule(Clause.BELL_METHOD),
                        ""));
    }

    @Override
    public List<Clause> permitClauses(Case incident, Permit permit) {
        return List.of(Clause.BELL_METHOD, Clause.BELLS_ENTERED, Clause.TELEPHONE_WORDS);
    }

    @Override
    public Clause endClause(Case incident) {
        return Clause.BELL_WORKING_ENDS;
    }
}
