package dev.lineclear.rules.procedure.internal.permit;

import static dev.lineclear.model.node.Guards.require;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.Words;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.rules.procedure.internal.assistance.FailedTrain;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.working.SpecialWorking;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What each box makes sure of before it asks for a permit, gives one, or acts on one. */
public final class PermitChecks {
    private PermitChecks() {}

    public static Guards of(Frame frame, Permit permit) {
        Case host = PermitRecords.host(frame, permit);
        Rule rule = PermitStages.ruleOf(host, permit);
        List<Case> incidents = Case.in(frame, permit.section());
        boolean joins = PermitRecords.joinsTrain(frame, permit);
        boolean mayGoWrongWay =
                joins || host.kind() == IncidentKind.WRONG_DIRECTION || host.kind() == IncidentKind.SINGLE_LINE_WORKING;
        return byIncidents(frame, permit)
                .andEach(
                        incidents,
                        incident -> require(
                                !incident.took(Step.END),
                                rule,
                                () -> "the end of " + incident.kind().words() + " on " + permit.section()
                                        + " has been proposed, and must be answered first"))
                .and(
                        mayGoWrongWay || host.section().isWorked(permit.terms().direction()),
                        host.rule(Clause.WRONG_DIRECTION),
                        () -> "trains are not signalled "
                                + Words.of(permit.terms().direction()) + " through " + permit.section())
                .andEach(
                        PermitRecords.in(frame, permit.section()),
                        other -> require(
                                other.permit().equals(permit.permit()) || canShare(host, permit, other),
                                rule,
                                () -> PermitRecords.describe(other)))
                .and(() -> nothingIsMoving(host, permit, joins, rule));
    }

    static Guards byIncidents(Frame frame, Permit permit) {
        Case host = PermitRecords.host(frame, permit);
        return host.procedure()
                .admits(host, permit)
                .andEach(
                        Copies.minus(Case.in(frame, permit.section()), incident -> hasBefallen(incident, permit)),
                        incident -> incident.procedure().admits(incident, permit));
    }

    /** What happens to a train once it has passed the signal does not take its permit away. */
    private static boolean hasBefallen(Case incident, Permit permit) {
        return permit.stage() == PermitStage.ENTERED
                && incident.procedure() instanceof FailedTrain
                && permit.train().equals(incident.train())
                && incident.assured().stream().allMatch(permit.train()::equals);
    }

    private static boolean canShare(Case host, Permit permit, Permit other) {
        boolean eitherSide = permit.terms().purpose() == Purpose.TO_OBSTRUCTION
                && other.terms().purpose() == Purpose.TO_OBSTRUCTION
                && permit.terms().direction() != other.terms().direction();
        return eitherSide
                || (PermitRecords.joinsTrain(host.frame(), permit)
                        && other.stage() == PermitStage.ENTERED
                        && host.assured().contains(other.train()));
    }

    /** A train on a permit runs at caution, so the danger is one that was signalled and is still running at speed. */
    private static Guards nothingIsMoving(Case host, Permit permit, boolean joins, Rule rule) {
        Frame frame = host.frame();
        Section section = host.section();
        InterlockingState.Hold hold = frame.state().holds().get(section.id());
        boolean stopped = !host.assured().isEmpty();
        boolean cameIn = hold != null && hold.hasSeen(Arrival.PAST_HOME);
        boolean opposable = section.method().isDetectedThroughout()
                && (section.isSingle() || !section.isWorked(permit.terms().direction()));
        boolean agreedClear = host.procedure() instanceof SpecialWorking;
        boolean used = permit.stage().compareTo(PermitStage.BRIEFED) >= 0 && PermitRecords.isAtSender(frame, permit);
        boolean waiting = PermitStages.isForWaitingTrain(host, permit);
        return require(
                        hold == null
                                || (joins && (stopped || cameIn))
                                || (cameIn
                                        && section.needsSlot()
                                        && SectionEnds.circuits(frame, section).stream()
                                                .noneMatch(circuit -> TrackOccupation.mayHoldTrain(frame, circuit)))
                                || waiting
                                || (used && section.method().isOutAndBack() && isOwn(frame, hold, permit)),
                        rule,
                        () -> "the clearing point of " + section.id() + " is still held for "
                                + requireNonNull(hold).movement().words())
                .andEach(
                        (joins && !stopped && !used) ? DriverOrders.notYetStopped(frame) : List.<Headcode>of(),
                        train -> require(
                                train.equals(permit.train()),
                                rule,
                                () -> train + " has been told to stay, and has not yet stopped"))
                .andEach(
                        SectionEnds.lockedInto(frame, section),
                        route -> require(
                                        (SectionEnds.isEntered(frame, route)
                                                        && (joins || agreedClear || waiting)
                                                        && !frame.state()
                                                                .signal(route.entry())
                                                                .off())
                                                || (used
                                                        && route.last().direction()
                                                                == permit.terms()
                                                                        .direction()
                                                        && permit.train()
                                                                .equals(SectionEnds.describedAt(frame, route.entry()))),
                                        rule,
                                        () -> Locking.describe(frame, route))
                                .also(host.rule(Clause.SIGNAL_ON_FIRST)))
                .andEach(section.passages(), passage -> {
                    Headcode inside = section.method().isDetectedThroughout()
                                    && passage.advance().equals(frame.box())
                            ? SectionEnds.describedAt(frame, passage.home())
                            : null;
                    return require(
                            inside == null
                                    || inside.equals(permit.train())
                                    || waiting
                                    || agreedClear
                                    || (joins && stopped)
                                    || SectionEnds.circuits(frame, section).stream()
                                            .allMatch(frame.state()::isClear),
                            rule,
                            () -> inside + " is in " + section.id());
                })
                .and(() -> frame.requireClear(
                        opposable && !joins && !agreedClear && !waiting && permit.stage() != PermitStage.ENTERED
                                ? SectionEnds.circuits(frame, section)
                                : List.of(),
                        rule,
                        ", so there may be a train in " + section.id()))
                .andEach(
                        mayFindTrain(host, permit) || waiting
                                ? List.<CircuitId>of()
                                : SectionEnds.circuits(frame, section),
                        circuit -> require(
                                !TrackOccupation.mayHoldTrain(frame, circuit),
                                rule,
                                () -> circuit + " is occupied, so there may be a train in " + section.id()));
    }

    /** A train with no description is still a train, and only an incident that is about one lets another go up to it. */
    private static boolean mayFindTrain(Case host, Permit permit) {
        return permit.terms().purpose() == Purpose.THROUGH
                || permit.stage() == PermitStage.ENTERED
                || permit.terms().purpose().isAssistance()
                || (host.assistance().isPresent() && host.train() != null && !host.found(Finding.REMOVED))
                || PermitRecords.in(host.frame(), permit.section()).stream()
                        .anyMatch(other -> other.stage() == PermitStage.ENTERED);
    }

    /** A train that examines a branch goes in on the staff, and its clearing point is held as usual. */
    private static boolean isOwn(Frame frame, InterlockingState.Hold hold, Permit permit) {
        InterlockingState.Release release = frame.state().releases().get(permit.section());
        return release != null
                && release.stage() == ReleaseStage.PULLED
                && permit.train().equals(hold.movement().train());
    }

    /** Why no incident gives a permit for this purpose. */
    static Guards withoutHost(Frame frame, Section section, Permit permit) {
        Purpose purpose = permit.terms().purpose();
        Clause clause = purpose.isAssistance()
                ? Clause.ASSISTANCE
                : purpose == Purpose.THROUGH ? clause(frame, section) : Clause.ENTERING_OBSTRUCTED;
        return Guards.MET
                .andEach(
                        Case.in(frame, section.id()),
                        incident -> incident.procedure().admits(incident, permit))
                .and(
                        false,
                        clause.in(section),
                        () -> "nothing that is open on " + section.id() + " lets a train in "
                                + (purpose == Purpose.THROUGH
                                        ? "without the usual signals"
                                        : "to "
                                                + Words.of(purpose)
                                                        .replace("to-", "go to the ")
                                                        .replace('-', ' ')));
    }

    /** The rule for a permit that does not exist. */
    static Clause clause(Frame frame, Section section) {
        return Case.in(frame, section.id()).stream()
                .filter(incident -> !incident.procedure().purposes(incident).isEmpty())
                .findFirst()
                .map(incident -> incident.kind() == IncidentKind.BELL_WORKING
                        ? Clause.BELL_METHOD
                        : incident.procedure().clause(incident))
                .orElse(section.hasBells() ? Clause.BELL_WORKING : Clause.PILOT);
    }

    /** The route on which a train has stopped beyond its signal, if it may not go on into the section. */
    public static Optional<Route> shortOfClosedSection(Frame frame, Headcode train) {
        return DriverOrders.standing(frame, train)
                .filter(report -> report.section() == null)
                .map(DriverReported::where)
                .flatMap(where -> Stream.concat(
                                frame.lockedRoutes().stream(),
                                frame.layout().routesAt(frame.box()).stream()
                                        .filter(route -> route.section() != null && frame.areCalled(route.points())))
                        .filter(route -> route.path().stream()
                                .anyMatch(heading -> heading.track().equals(where.front())))
                        .findFirst())
                .filter(route -> route.section() != null
                        && !Restrictions.ofSection(frame, route.section()).met());
    }
}
