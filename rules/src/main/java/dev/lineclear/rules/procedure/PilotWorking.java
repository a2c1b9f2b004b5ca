package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Direction;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.StepTaken;
import dev.lineclear.model.event.ProcedureEvent.TrainCameIn;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.working.SpecialWorking;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The procedure in which one person, the pilot, is the authority for a single line. He is always at one end of it or on
 * a train, so trains cannot meet.
 */
@NotOffered
public class PilotWorking extends SpecialWorking {
    /** The direction in which a train can next leave with the pilot's authority. */
    static Direction readyFor(Case incident) {
        return incident.finding(Finding.PILOT_READY)
                .map(FindingNoted::direction)
                .orElse(incident.direction());
    }

    /** With no way of speaking to the other box, the pilot's presence is all the permission that a train needs. */
    public static boolean isIncommunicado(Case incident) {
        return incident.kind() == IncidentKind.PILOT_WORKING
                && Case.of(incident.frame(), incident.opened().section(), IncidentKind.COMMUNICATION_LOST)
                        .isPresent();
    }

    /** A pilot who has ridden with a train is now at the end where it came out. */
    public static List<Effect> arriving(Case host, Permit permit) {
        if (!(host.procedure() instanceof PilotWorking) || !permit.terms().pilotRides()) {
            return List.of();
        }
        Direction cameIn = host.frame()
                .reminders()
                .first(TrainCameIn.class, came -> came.section().equals(permit.section()))
                .map(TrainCameIn::direction)
                .orElse(permit.terms().direction().opposite());
        return List.of(host.note(
                Finding.PILOT_READY,
                null,
                host.section().joinsTwoBoxes() ? host.section().leaving(host.box()) : cameIn.opposite()));
    }

    /** Whether an incident has a pilot whose permission a train on this permit needs. Each side of an obstruction has its own. */
    @NotOffered
    public static boolean answersFor(Case working, Permit permit) {
        return working.procedure() instanceof PilotWorking
                && PermitRecords.isAgreed(working)
                && (!isToObstruction(working)
                        || working.direction() == permit.terms().direction());
    }

    /** A permission that was given before a train failed was for some other train. */
    @NotOffered
    public static boolean hasPermitted(Case working, Case failure) {
        return working.frame().reminders().entries().stream()
                .dropWhile(entry -> !entry.equals(failure.opened()))
                .anyMatch(entry -> entry instanceof StepTaken step
                        && step.incident().equals(working.id())
                        && step.step() == Step.PILOT_PERMISSION);
    }

    private static boolean isToObstruction(Case incident) {
        return incident.kind() == IncidentKind.PILOT_TO_OBSTRUCTION;
    }

    public static Clause clauseFor(Section section) {
        return section.method().isOutAndBack() && !section.staff() ? Clause.SIGNAL_WILL_NOT_CLEAR : Clause.PILOT;
    }

    @Override
    public Clause clause(Case incident) {
        return isToObstruction(incident) ? Clause.PILOT_TO_OBSTRUCTION : clauseFor(incident.section());
    }

    @Override
    protected Guards suits(Case incident) {
        return incident.require(
                        incident.section().isSingle(),
                        clause(incident),
                        () -> incident.section().id() + " is not a single line")
                .and(
                        !isToObstruction(incident)
                                || Case.of(incident.frame(), incident.opened().section(), IncidentKind.OBSTRUCTION)
                                        .isPresent(),
                        incident.rule(clause(incident)),
                        () -> "no obstruction is open on " + incident.section().id())
                .and(() -> isNamedAndHere(incident));
    }

    protected final Guards isNamedAndHere(Case incident) {
        return incident.require(
                        incident.particulars().text() != null,
                        clause(incident),
                        () -> "give the pilot's name, as the text")
                .and(
                        incident.isAtSender(),
                        incident.rule(clause(incident)),
                        () -> "the pilot starts at the box that opens the working");
    }

    @Override
    protected boolean goesWith(Case incident, Case other) {
        return isToObstruction(incident) && isToObstruction(other) && other.direction() != incident.direction();
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return closed(incident, "a pilot");
    }

    public static Guards closed(Case incident, String by) {
        Clause clause = incident.section().method().hasAcceptanceSwitch()
                ? Clause.SWITCH_AT_NORMAL
                : clauseFor(incident.section());
        return incident.refuse(
                        clause,
                        incident.section().id() + " is being worked by " + by + ", and not by its usual equipment")
                .also(incident.rule(clauseFor(incident.section())));
    }

    @Override
    public Set<Purpose> purposes(Case incident) {
        return Set.of(isToObstruction(incident) ? Purpose.TO_OBSTRUCTION : Purpose.THROUGH);
    }

    @Override
    protected Guards allows(Case incident, Permit permit) {
        return Guards.MET;
    }

    /** A pilot on one side of an obstruction answers only for the trains that work to it. */
    @Override
    public List<Hold> holdsOn(Case incident, Move move) {
        Permit permit = move.grounds().permit();
        boolean own = permit != null && permit.incident().equals(incident.id());
        if (!incident.opened().section().equals(move.into())
                || !PermitRecords.isAgreed(incident)
                || (isToObstruction(incident) && !own)) {
            return List.of();
        }
        boolean riding = incident.permits().stream()
                .anyMatch(other -> other.stage() == PermitStage.ENTERED
                        && other.terms().pilotRides()
                        && !other.train().equals(move.train()));
        return List.of(incident.hold(
                Hold.Kind.PILOT_ELSEWHERE,
                incident.require(
                        readyFor(incident) == move.direction() && !riding,
                        own ? permitClauses(incident, requireNonNull(permit)).get(0) : clause(incident),
                        () -> riding
                                ? "the pilot is on a train in " + move.into()
                                : "the pilot is at the other end of " + move.into())));
    }

    @Override
    public Reception receives(Case incident, Permit permit) {
        return isToObstruction(incident) || incident.section().method().isOutAndBack()
                ? Reception.unconditional(permit)
                : Reception.toClearingPoint(incident, permit, Clause.PILOT_PERMISSION);
    }

    @Override
    public List<Clause> permitClauses(Case incident, Permit permit) {
        return isToObstruction(incident) || incident.section().method().isOutAndBack()
                ? List.of(clause(incident))
                : List.of(isIncommunicado(incident) ? Clause.PILOT_ABSENT : Clause.PILOT_PERMISSION);
    }

    @Override
    protected List<Step> stepsInForce(Case incident) {
        boolean here = incident.section().sender(readyFor(incident)).equals(incident.box());
        boolean assisting = Case.in(incident.frame(), incident.opened().section()).stream()
                .anyMatch(other -> other.assistance().isPresent() && !hasPermitted(incident, other));
        return Stream.of(Step.PILOT_BY_ROAD, Step.PILOT_PERMISSION)
                .filter(step -> step == Step.PILOT_BY_ROAD
                        ? here
                                && !isToObstruction(incident)
                                && !incident.section().method().isOutAndBack()
                                && incident.permits().isEmpty()
                        : assisting)
                .toList();
    }

    @Override
    public List<Effect> onStep(Case incident, TakeStep step) {
        return step.step() == Step.PILOT_BY_ROAD
                ? List.of(incident.note(
                        Finding.PILOT_READY, null, readyFor(incident).opposite()))
                : List.of();
    }

    /** Whether the other box gave itself this permit while it could not speak, so that nothing was promised for it. */
    private static boolean isUnasked(Case host, Permit permit) {
        return host.kind() == IncidentKind.PILOT_WORKING
                && !PermitRecords.isAtSender(host.frame(), permit)
                && permit.stage() != PermitStage.ASKED
                && permit.terms().held().circuits().isEmpty();
    }

    private static boolean isComingUnasked(Case incident) {
        return incident.cameIn() == 0 && incident.permits().stream().anyMatch(permit -> isUnasked(incident, permit));
    }

    /** The clearing point may have been in use when the pilot left, or when the telephone failed. */
    @NotOffered
    public static Guards isReadyFor(Case host, Permit permit) {
        return host.section()
                .passage(permit.terms().direction())
                .filter(passage -> isUnasked(host, permit) && permit.stage() != PermitStage.ENTERED)
                .map(passage -> Reception.keeping(
                                host, permit, null, keptClear(host.frame(), passage), Clause.PILOT_ABSENT)
                        .guards())
                .orElse(Guards.MET);
    }

    private static ClearingPoint keptClear(Frame frame, Passage passage) {
        return new ClearingPoint(
                Map.of(), ClearingPoints.asPointsLie(frame, passage).circuits(), 0);
    }

    /** A train could come unannounced from wherever the pilot is, or from where his train is taking him. */
    @Override
    public List<Reservation> reservations(Case incident) {
        Frame frame = incident.frame();
        boolean riding = incident.permits().stream()
                .anyMatch(permit ->
                        permit.stage() == PermitStage.ENTERED && permit.terms().pilotRides());
        return incident.section().passages().stream()
                .filter(passage -> riding || passage.direction() == readyFor(incident))
                .filter(passage -> (isIncommunicado(incident) || isComingUnasked(incident))
                        && PermitRecords.isAgreed(incident)
                        && passage.advance().equals(frame.box()))
                .map(passage -> new Reservation(
                        keptClear(frame, passage),
                        null,
                        incident.opened().section(),
                        passage.direction(),
                        incident.rule(Clause.PILOT_ABSENT),
                        "the clearing point of " + incident.section().id()
                                + " stays clear while the pilot is away and cannot be spoken to"))
                .toList();
    }
}
