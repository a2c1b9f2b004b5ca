package dev.lineclear.rules.procedure.internal.emergency;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.LineAhead;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import dev.lineclear.rules.procedure.internal.inspection.Cautioning;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A train or vehicles have gone into a section with no authority to. */
public final class WithoutAuthority extends Emergency {
    @Override
    public Clause clause(Case incident) {
        return incident.isOurs() ? Clause.WITHOUT_AUTHORITY : Clause.RUNNING_TOWARDS;
    }

    @Override
    Clause answerClause() {
        return Clause.RUNNING_TOWARDS;
    }

    @Override
    public List<Effect> onOpening(Case incident) {
        return IncidentRecords.raiseBeside(incident, IncidentKind.ADJACENT_LINE, besideWords(incident), 1);
    }

    private static String besideWords(Case runaway) {
        return "a train has run without authority in " + runaway.section().id();
    }

    /** Whether this box opened an incident on the line alongside for this runaway alone. */
    static boolean isBeside(Case incident, Case runaway, Frame frame) {
        return incident.isOurs()
                && incident.permits().isEmpty()
                && besideWords(runaway).equals(incident.particulars().text())
                && Case.in(frame, runaway.opened().section()).stream()
                        .noneMatch(other -> !other.id().equals(runaway.id())
                                && other.procedure().isEmergency());
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                        clause(incident),
                        incident.trainWords() + " has entered "
                                + incident.section().id() + " without authority")
                .also(incident.rule(Clause.MAKING_SURE));
    }

    /** Until it has stopped, it may run on to the track beyond the section. A train that is going away from it is not held. */
    @Override
    public List<Hold> holdsOn(Case incident, Move move) {
        if (!incident.isAtReceiver()
                || move.direction() == incident.direction()
                || !incident.assured().isEmpty()
                || AssistingTrains.standsShortOfSection(incident)
                || incident.cameIn() > 0
                || incident.found(Finding.MOVING_AGAIN, Finding.UNABLE, Finding.REMOVED)
                || incident.opened().section().equals(move.within())) {
            return List.of();
        }
        List<Heading> through = incident.frame().layout().through(incident.section(), incident.direction());
        List<CircuitId> beyond = new LineAhead(incident.frame(), through.get(through.size() - 1))
                .toStandingRoom()
                .circuits();
        return List.of(incident.hold(
                        Hold.Kind.TRAIN,
                        incident.require(
                                Collections.disjoint(beyond, move.circuits()),
                                Clause.WITHOUT_AUTHORITY,
                                () -> incident.trainWords() + " is running out of "
                                        + incident.section().id() + " without authority"))
                .forTrain(incident.train()));
    }

    /** The home signal is kept on against it, once any train that it is following has been let in. */
    @Override
    public Guards allowsRoute(Case incident, Route route) {
        boolean home = incident.section()
                .passage(incident.direction())
                .filter(passage -> passage.home().equals(route.entry()))
                .isPresent();
        boolean following = incident.found(Finding.TWO_TRAINS);
        return incident.require(
                !home
                        || incident.found(Finding.MOVING_AGAIN)
                        || (following && incident.cameIn() == 0)
                        || !incident.permits().isEmpty(),
                following ? Clause.TWO_TRAINS : Clause.RUNNING_TOWARDS,
                () -> route.entry() + " is kept at danger against " + incident.trainWords()
                        + ", which has no authority");
    }

    @Override
    public Guards allowsArrival(Case incident) {
        boolean following = incident.found(Finding.TWO_TRAINS);
        return incident.require(
                        incident.cameIn() >= (following ? 2 : 1),
                        following ? Clause.TWO_TRAINS : Clause.ARRIVES_COMPLETE,
                        () -> incident.trainWords() + " is still in "
                                + incident.section().id() + " without authority")
                // Its wheels on the track circuit inside the home signal look just like an arrival.
                .and(
                        incident.train() == null
                                || OverrunProtection.of(incident.frame(), incident.train())
                                        .isEmpty(),
                        incident.rule(Clause.MAKING_SURE),
                        () -> incident.trainWords() + " is still beyond the signal that it passed")
                .and(() -> AssistingTrains.isOver(incident));
    }

    @Override
    public boolean endsWithArrival(Case incident) {
        return true;
    }

    @Override
    public Optional<Clause> clearsHere(Case incident) {
        return Optional.of(Clause.ARRIVES_COMPLETE)
                .filter(clause -> incident.isAtReceiver()
                        && incident.section().joinsTwoBoxes()
                        && !incident.section().method().isDetectedThroughout()
                        && !incident.found(Finding.TWO_TRAINS));
    }

    @Override
    public Guards allowsMoving(Case incident, Headcode train) {
        return isUnderControl(incident, Clause.FRESH_AUTHORITY).also(incident.rule(Clause.FRESH_AUTHORITY));
    }

    @Override
    public Set<Purpose> purposes(Case incident) {
        return Set.of(Purpose.EXAMINE, Purpose.REMOVE_VEHICLES);
    }

    @Override
    public Guards admits(Case incident, Permit permit) {
        if (!permit.terms().purpose().isAssistance()) {
            return incident.require(
                            permit.terms().purpose() == Purpose.EXAMINE,
                            Clause.MAKING_SURE,
                            () -> "no train may pass until " + permit.section() + " is known to be clear")
                    .and(() -> isUnderControl(incident, Clause.MAKING_SURE));
        }
        return isUnderControl(incident, Clause.REMOVING_VEHICLES)
                .and(
                        !incident.found(Finding.TWO_TRAINS)
                                || incident.assured().size() > (AssistingTrains.standsShortOfSection(incident) ? 0 : 1)
                                || !incident.isAtReceiver()
                                || incident.cameIn() > 0
                                || SectionEnds.trainComing(incident.frame(), incident.section())
                                        .isEmpty()
                                || permit.stage() != PermitStage.ASKED,
                        incident.rule(Clause.TWO_TRAINS),
                        () -> "the train that it followed may still be moving")
                .and(() -> AssistingTrains.admits(incident, permit, true, Clause.REMOVING_VEHICLES));
    }

    @Override
    public List<Clause> permitClauses(Case incident, Permit permit) {
        return List.of(permit.terms().purpose().isAssistance() ? Clause.REMOVING_VEHICLES : Clause.MAKING_SURE);
    }

    @Override
    public List<Instruct> instructions(Case incident) {
        return AssistingTrains.instructions(incident);
    }

    @Override
    public List<Effect> consequences(Case incident) {
        boolean following = incident.isAtReceiver()
                && !incident.found(Finding.TWO_TRAINS)
                && incident.cameIn() == 0
                && incident.permits().isEmpty()
                && SectionEnds.trainComing(incident.frame(), incident.section())
                        .filter(hold -> incident.train() == null
                                || !incident.train().equals(hold.movement().train()))
                        .isPresent();
        if (incident.isAtReceiver()
                && isFollowing(incident)
                && incident.assured().isEmpty()
                && SectionEnds.trainComing(incident.frame(), incident.section()).isEmpty()
                && incident.frame().areClear(SectionEnds.circuits(incident.frame(), incident.section()))) {
            return List.of(incident.note(Finding.PASSED_ON, Clause.TWO_TRAINS));
        }
        return following ? List.of(incident.note(Finding.TWO_TRAINS, Clause.TWO_TRAINS)) : super.consequences(incident);
    }

    @Override
    public Clause endClause(Case incident) {
        return Clause.MAKING_SURE;
    }

    @Override
    public List<Effect> onClosing(Case incident) {
        return Cautioning.after(incident, incident.found(Finding.TWO_TRAINS));
    }

    /** Whether the train that it followed may still be in the section. */
    public static boolean isFollowing(Case incident) {
        return incident.found(Finding.TWO_TRAINS) && !incident.found(Finding.PASSED_ON);
    }
}
