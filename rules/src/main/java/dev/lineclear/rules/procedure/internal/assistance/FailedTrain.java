package dev.lineclear.rules.procedure.internal.assistance;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.Reservation;
import dev.lineclear.rules.procedure.SingleLineWorking;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.inspection.Cautioning;
import dev.lineclear.rules.procedure.internal.inspection.SuspectTrains;
import dev.lineclear.rules.procedure.internal.inspection.TailLamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A train cannot move, or has left a portion behind. */
public final class FailedTrain implements Procedure {
    private static boolean isPortion(Case incident) {
        return incident.kind() == IncidentKind.PORTION_LEFT;
    }

    private static boolean isInClearingPoint(Case incident) {
        return !isPortion(incident) && incident.particulars().trackCircuit() != null;
    }

    @Override
    public Clause clause(Case incident) {
        return isPortion(incident)
                ? Clause.PORTION_LEFT
                : isInClearingPoint(incident) ? Clause.FAILED_IN_CLEARING_POINT : Clause.ASSISTANCE;
    }

    @Override
    public Guards canOpen(Case incident) {
        return SuspectTrains.isNamed(incident, clause(incident))
                .and(
                        incident.particulars().text() != null,
                        incident.rule(clause(incident)),
                        () -> "say where it is, as the text");
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                clause(incident),
                (isPortion(incident)
                                ? "a portion of " + incident.trainWords() + " has been left"
                                : incident.trainWords() + " has failed")
                        + " in " + incident.section().id());
    }

    @Override
    public Guards allowsArrival(Case incident) {
        return incident.require(
                        !isPortion(incident) || (incident.found(Finding.COUPLED) && incident.cameIn() > 0),
                        Clause.PORTION_LEFT,
                        () -> "a portion of " + incident.trainWords() + " is still in "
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
        return isPortion(incident) ? Set.of(Purpose.REMOVE_PORTION) : Set.of(Purpose.ASSIST, Purpose.EVACUATE);
    }

    @Override
    public Guards admits(Case incident, Permit permit) {
        if (!permit.terms().purpose().isAssistance()) {
            return allowsTrains(incident);
        }
        return AssistingTrains.admits(incident, permit, !isPortion(incident), Clause.ASSISTANCE)
                .and(() -> isInClearingPoint(incident) && permit.stage() != PermitStage.ENTERED
                        ? TailLamp.isComplete(incident.frame(), permit.section(), incident.train())
                                .under(incident.rule(Clause.FAILED_IN_CLEARING_POINT))
                        : Guards.MET)
                .and(() -> incident.require(
                        !needsStaffShown(incident),
                        Clause.ASSISTANCE,
                        () -> "the driver of " + incident.trainWords() + " has not confirmed that he has the staff"))
                .and(() -> AssistingTrains.hasStaffBack(incident, permit));
    }

    /** A train that went in with a pilot or on a ticket had no staff. */
    private static boolean needsStaffShown(Case incident) {
        return incident.section().staff()
                && !isPortion(incident)
                && !incident.found(Finding.HAS_STAFF)
                && incident.frame()
                        .state()
                        .holds()
                        .containsKey(incident.opened().section());
    }

    /** The staff releases a ground frame, so the assisting driver must have it before he can come out over one. */
    public static Guards hasStaffForGroundFrame(Case incident, Route route) {
        return incident.require(
                incident.kind() != IncidentKind.TRAIN_FAILED
                        || !incident.section().staff()
                        || !SingleLineWorking.hasGroundFrame(incident.frame(), route)
                        || incident.found(Finding.STAFF_PASSED),
                Clause.STAFF_AT_GROUND_FRAME,
                () -> "the driver of " + incident.trainWords() + " has not brought the staff to the ground frame");
    }

    @Override
    public List<Clause> permitClauses(Case incident, Permit permit) {
        return List.of(Clause.ASSISTANCE_PERMITTED, clause(incident));
    }

    @Override
    public List<Instruct> instructions(Case incident) {
        Headcode train = requireNonNull(incident.train());
        List<Instruct> wanted = new ArrayList<>(
                isPortion(incident) ? AssistingTrains.coupling(incident) : AssistingTrains.instructions(incident));
        if (needsStaffShown(incident) && !incident.found(Finding.UNABLE)) {
            wanted.add(Instruct.of(train, Instruction.SHOW_STAFF));
        }
        wanted.addAll(AssistingTrains.askingForStaff(incident));
        if (incident.permits().stream()
                .anyMatch(permit -> SectionEnds.entries(incident.frame(), incident.section()).stream()
                        .anyMatch(route -> permit.train()
                                        .equals(SectionEnds.describedAt(incident.frame(), route.entry()))
                                && !hasStaffForGroundFrame(incident, route).met()))) {
            wanted.add(Instruct.of(train, Instruction.PASS_STAFF));
        }
        return wanted;
    }

    @Override
    public List<Reservation> reservations(Case incident) {
        return AssistingTrains.waysOut(incident)
                .filter(passage -> incident.cameIn() == 0)
                .map(passage -> SectionEnds.keepBeyondHome(incident, passage, incident.trainWords()))
                .toList();
    }

    @Override
    public Clause endClause(Case incident) {
        return Clause.BOTH_TRAINS_OUT;
    }

    @Override
    public List<Effect> onClosing(Case incident) {
        return incident.section().method().isOutAndBack()
                ? Cautioning.nextTrain(incident, Clause.AFTER_ASSISTANCE)
                : List.of();
    }
}
