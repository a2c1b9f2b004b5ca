package dev.lineclear.rules.procedure.internal.emergency;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import dev.lineclear.rules.procedure.internal.inspection.Cautioning;
import dev.lineclear.rules.procedure.internal.inspection.SuspectTrains;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A train is running in two portions, or is thought to be. */
public final class DividedTrain extends Emergency {
    @Override
    public Clause clause(Case incident) {
        return Clause.DIVIDED;
    }

    @Override
    Clause answerClause() {
        return Clause.MAKING_SURE;
    }

    @Override
    public List<Effect> onOpening(Case incident) {
        return IncidentRecords.raiseBeside(
                incident,
                IncidentKind.ADJACENT_LINE,
                "a train has divided in " + incident.section().id(),
                1);
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                Clause.MAKING_SURE,
                "a portion of " + incident.trainWords() + " may be in "
                        + incident.section().id());
    }

    @Override
    public Guards allowsRoute(Case incident, Route route) {
        return incident.require(
                isChecked(incident, route) || !SuspectTrains.wouldTakeItOn(incident, route),
                Clause.DIVIDED,
                () -> route.entry() + " is kept at danger against " + incident.trainWords() + ", which is divided");
    }

    @Override
    public List<Effect> onEntering(Case incident, Route route, @Nullable Headcode train) {
        return SuspectTrains.passOn(incident, route, train, IncidentKind.TAIL_LAMP_MISSING, Clause.PORTIONS_GO_ON);
    }

    @Override
    public Guards allowsArrival(Case incident) {
        return incident.require(
                        (incident.train() != null && incident.found(Finding.COMPLETE))
                                || (incident.found(Finding.COUPLED) && incident.cameIn() > 0),
                        incident.found(Finding.INCOMPLETE) ? Clause.LAMP_CHECKED : Clause.MAKING_SURE,
                        () -> "a portion of " + incident.trainWords() + " may still be in "
                                + incident.section().id())
                .and(() -> AssistingTrains.isOver(incident));
    }

    @Override
    public boolean endsWithArrival(Case incident) {
        return true;
    }

    @Override
    public Optional<Clause> clearsHere(Case incident) {
        return AssistingTrains.clearsHere(incident);
    }

    @Override
    public Set<Purpose> purposes(Case incident) {
        return Set.of(Purpose.EXAMINE, Purpose.REMOVE_PORTION);
    }

    @Override
    public Guards admits(Case incident, Permit permit) {
        Purpose purpose = permit.terms().purpose();
        return (purpose == Purpose.EXAMINE || purpose.isAssistance()
                        ? isUnderControl(incident, Clause.MAKING_SURE)
                        : allowsTrains(incident))
                .and(() -> purpose.isAssistance()
                        ? AssistingTrains.admits(incident, permit, false, Clause.REMOVING_VEHICLES)
                                .and(() -> AssistingTrains.hasStaffBack(incident, permit))
                        : Guards.MET);
    }

    @Override
    public List<Clause> permitClauses(Case incident, Permit permit) {
        return List.of(permit.terms().purpose().isAssistance() ? Clause.REMOVING_VEHICLES : Clause.MAKING_SURE);
    }

    @Override
    public List<Instruct> instructions(Case incident) {
        return Stream.of(
                        incident.train() == null
                                ? checks(incident)
                                : SuspectTrains.instructions(incident, true).stream(),
                        AssistingTrains.askingForStaff(incident).stream(),
                        AssistingTrains.coupling(incident).stream())
                .flatMap(orders -> orders)
                .toList();
    }

    @Override
    public Clause endClause(Case incident) {
        return Clause.MAKING_SURE;
    }

    @Override
    public List<Effect> onClosing(Case incident) {
        return Cautioning.after(incident, false);
    }

    /** Where nobody has said which train it is, each is held until it has been checked itself. */
    private static boolean isChecked(Case incident, Route route) {
        Headcode there = SectionEnds.describedAt(incident.frame(), route.entry());
        return incident.train() != null
                ? SuspectTrains.isChecked(incident)
                : incident.findings().stream()
                        .anyMatch(
                                noted -> (noted.finding() == Finding.COMPLETE || noted.finding() == Finding.INCOMPLETE)
                                        && there != null
                                        && there.equals(noted.train()));
    }

    private static Stream<Instruct> checks(Case incident) {
        return incident.frame().layout().routesAt(incident.box()).stream()
                .filter(route -> SuspectTrains.wouldTakeItOn(incident, route) && !isChecked(incident, route))
                .flatMap(route -> SectionEnds.trainAt(incident.frame(), route.entry()).stream())
                .distinct()
                .map(train -> Instruct.of(train, Instruction.CHECK_TRAIN));
    }
}
