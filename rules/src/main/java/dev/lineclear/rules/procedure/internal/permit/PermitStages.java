package dev.lineclear.rules.procedure.internal.permit;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.OneTrainRules.TS8_CLEARING_POINT;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.InterlockingEvent.TrackHeld;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.Terms;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.PilotWorking;
import dev.lineclear.rules.procedure.Reception;
import dev.lineclear.rules.procedure.Reservation;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.Namesakes;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.inspection.TailLamp;
import dev.lineclear.rules.procedure.internal.working.BellWorking;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a train gets into a section that an incident has closed. One box asks and the other gives, so two that ask at once
 * keep each other out. The driver is briefed, is authorised past the signal or set back, and is reported out.
 */
public final class PermitStages {
    private PermitStages() {}

    public static Decision ask(Frame frame, AskPermit ask) {
        Section section = frame.layout().section(ask.section());
        Direction direction = ask.direction() != null ? ask.direction() : entering(frame, section, ask.train());
        Case host = Case.in(frame, section.id()).stream()
                .filter(incident -> incident.procedure().purposes(incident).contains(ask.purpose()))
                .min(Comparator.comparing((Case incident) -> incident.kind() == IncidentKind.BELL_WORKING
                                || incident.kind() == IncidentKind.WRONG_DIRECTION)
                        .thenComparing(incident -> incident.direction() != direction))
                .orElse(null);
        Permit permit = new Permit(
                frame.box() + "-" + (frame.reminders().numbered() + 1),
                host == null ? "" : host.id(),
                section.id(),
                frame.box(),
                ask.train(),
                PermitStage.ASKED,
                new Terms(
                        ask.purpose(),
                        direction,
                        ask.to(),
                        ask.exit(),
                        !Boolean.TRUE.equals(ask.pilotFollows()),
                        ClearingPoint.NONE),
                null);
        if (host == null) {
            return PermitChecks.withoutHost(frame, section, permit).then();
        }
        boolean answersItself = !section.joinsTwoBoxes() || PilotWorking.isIncommunicado(host);
        return host.require(
                        section.sender(direction).equals(frame.box())
                                && (!section.method().isOutAndBack() || direction == section.leaving(frame.box())),
                        host.procedure().clause(host),
                        () -> Words.of(direction) + " trains do not enter " + section.id() + " at " + frame.box())
                .and(
                        ask.exit() == null
                                || frame.layout().routesInto(section).stream()
                                        .anyMatch(route -> route.entry().equals(ask.exit())
                                                && route.last().direction() != direction),
                        ruleOf(host, permit),
                        () -> "a train going " + Words.of(direction) + " cannot leave " + section.id()
                                + " over a route from " + ask.exit())
                .and(() -> Namesakes.areNoneIn(frame, permit.train(), section, ruleOf(host, permit)))
                .and(() -> PermitGrounds.allow(frame, permit))
                .then(() -> (answersItself
                                ? give(host, permit)
                                : Decision.done(PermitRecords.at(host, permit, PermitStage.ASKED)))
                        .preceded(
                                isForWaitingTrain(host, permit)
                                        ? List.of(host.note(Finding.SHORT_OF_SECTION, permit.train(), direction))
                                        : List.of()));
    }

    /** Whether its train is the one for which the section is already held, having been stopped between the signal and the section. */
    static boolean isForWaitingTrain(Case host, Permit permit) {
        Frame frame = host.frame();
        if (!PermitRecords.isAtSender(frame, permit)) {
            return host.findings().stream()
                    .anyMatch(noted -> noted.finding() == Finding.SHORT_OF_SECTION
                            && permit.train().equals(noted.train()));
        }
        InterlockingState.Release release = frame.state().releases().get(permit.section());
        return release != null
                && release.stage() == ReleaseStage.USED
                && OverrunProtection.of(frame, permit.train()).isEmpty()
                && DriverOrders.standing(frame, permit.train())
                        .filter(report -> report.direction() == permit.terms().direction())
                        .isPresent()
                && PermitChecks.shortOfClosedSection(frame, permit.train())
                        .filter(route -> route.id().equals(release.route())
                                && route.last().direction() == permit.terms().direction())
                        .isPresent();
    }

    private static Direction entering(Frame frame, Section section, Headcode train) {
        return SectionEnds.entries(frame, section).stream()
                .filter(route -> train.equals(SectionEnds.describedAt(frame, route.entry())))
                .map(route -> route.last().direction())
                .findFirst()
                .orElse(section.leaving(frame.box()));
    }

    public static Decision work(Frame frame, WorkPermit work) {
        Section section = frame.layout().section(work.section());
        List<Decision> tried = PermitRecords.in(frame, section.id()).stream()
                .filter(permit -> work.train() == null || permit.train().equals(work.train()))
                .map(permit -> work(PermitRecords.host(frame, permit), permit, work))
                .toList();
        return tried.stream()
                .filter(decision -> decision.refusal() == null)
                .findFirst()
                .or(() -> tried.stream().findFirst())
                .orElseGet(() -> Decision.refused(
                        PermitChecks.clause(frame, section).in(section),
                        "there is no permit" + (work.train() == null ? "" : " for " + work.train()) + " on "
                                + section.id()));
    }

    public static Decision work(Case host, Permit permit, WorkPermit work) {
        Frame frame = host.frame();
        Rule rule = ruleOf(host, permit);
        boolean sender = PermitRecords.isAtSender(frame, permit);
        Guards answering = require(
                !sender && permit.stage() == PermitStage.ASKED,
                rule,
                () -> permit.stage() == PermitStage.ASKED
                        ? "it is for " + host.other() + " to answer"
                        : PermitRecords.describe(permit));
        Guards ours = require(sender, rule, () -> permit.train() + " is " + host.other() + "'s to send");
        return switch (work.action()) {
            case GIVE ->
                !sender && permit.stage() != PermitStage.ASKED
                        ? Decision.NOTHING
                        : answering
                                .and(() -> PermitGrounds.allow(frame, permit))
                                .then(() -> Boolean.TRUE.equals(work.seenClear())
                                        ? giveSeenClear(host, permit)
                                        : give(host, permit));
            case DECLINE -> answering.then(() -> Decision.done(PermitRecords.at(host, permit, PermitStage.DECLINED)));
            case BRIEF ->
                ours.and(permit.stage() == PermitStage.GIVEN, rule, () -> PermitRecords.describe(permit))
                        .and(() -> PermitGrounds.allow(frame, permit))
                        .then(() -> Decision.done(
                                PermitRecords.at(host, permit, PermitStage.BRIEFED), errand(host, permit)));
            case WITHDRAW ->
                ours.and(permit.stage() != PermitStage.ENTERED, rule, () -> PermitRecords.describe(permit))
                        .and(() -> SectionEnds.nothingAuthorised(frame, host.section(), rule))
                        .then(() -> Decision.done(
                                PermitRecords.at(host, permit, PermitStage.WITHDRAWN),
                                DriverOrders.tell(frame, permit.train(), Instruction.CANCELLED, permit.section())));
            case TRAIN_OUT ->
                isOut(host, permit, Boolean.TRUE.equals(work.tailLamp()), rule)
                        .then(() -> Decision.done(PermitRecords.at(host, permit, PermitStage.OUT))
                                .after(PilotWorking.arriving(host, permit)));
        };
    }

    /** The track and points that this box would have to keep for a train, if it gave the permit. */
    public static ClearingPoint wouldHold(Case host, Permit permit) {
        return host.procedure().receives(host, permit).terms().held();
    }

    /** Each track circuit that the signaller answers for is entered, as it is when he confirms one clear. */
    private static Decision giveSeenClear(Case host, Permit permit) {
        List<CircuitId> failed = BellWorking.failedInLine(host, permit);
        Rule rule = ruleOf(host, permit);
        return require(
                        BellWorking.isForFailure(host),
                        rule,
                        () -> "a line that has been seen clear serves only in bell working because of a failure")
                .then(() -> give(host, permit, BellWorking.receives(host, permit, failed))
                        .preceded(failed.stream()
                                .map(circuit -> Effect.log(new TrackHeld(circuit, Cause.FAULT), rule))
                                .toList()));
    }

    private static Decision give(Case host, Permit permit) {
        return give(
                host,
                permit,
                host.section().receiver(permit.terms().direction()).equals(host.box())
                        ? host.procedure().receives(host, permit)
                        : Reception.unconditional(permit));
    }

    private static Decision give(Case host, Permit permit, Reception reception) {
        Permit given = new Permit(
                permit.permit(),
                permit.incident(),
                permit.section(),
                host.box(),
                permit.train(),
                permit.stage(),
                reception.terms(),
                null);
        return reception
                .guards()
                .and(() -> OverlapsInSection.areFree(host, permit))
                .then(() -> Decision.done(AssistingTrains.onPermitted(host, permit))
                        .after(List.of(PermitRecords.at(host, given, PermitStage.GIVEN))));
    }

    private static Effect errand(Case host, Permit permit) {
        Instruction instruction = switch (permit.terms().purpose()) {
            case EXAMINE -> Instruction.EXAMINE;
            case TO_OBSTRUCTION -> Instruction.TO_OBSTRUCTION;
            default ->
                host.section().staff() && host.found(Finding.STAFF_GIVEN_UP)
                        ? Instruction.TICKET_AND_STAFF
                        : Instruction.TICKET;
        };
        return DriverOrders.tell(host.frame(), permit.train(), instruction, permit.section());
    }

    private static Guards isOut(Case host, Permit permit, boolean tailLamp, Rule rule) {
        Frame frame = host.frame();
        boolean inStationLimits = Namesakes.of(frame, permit.train()).isEmpty()
                && frame.state().descriptions().entrySet().stream()
                        .anyMatch(berth -> berth.getValue().equals(permit.train())
                                && frame.layout().isStandingRoom(berth.getKey())
                                && !frame.state().isClear(berth.getKey()));
        boolean incomplete = mayBeIncomplete(host, permit);
        boolean unproved = incomplete
                || PermitRecords.joinsTrain(frame, permit)
                || BellWorking.isForFailure(host)
                || host.kind() == IncidentKind.PILOT_TO_OBSTRUCTION;
        return require(
                        permit.stage() == PermitStage.ENTERED,
                        rule,
                        () -> permit.train() + " has not entered " + permit.section())
                .and(
                        host.cameIn() > 0 || inStationLimits,
                        rule,
                        () -> permit.train() + " has not come in from " + permit.section())
                .and(() -> SectionEnds.nothingAuthorised(frame, host.section(), rule))
                .and(() -> frame.requireClear(
                        unproved ? List.of() : SectionEnds.circuits(frame, host.section()),
                        rule,
                        ", so " + permit.train() + " is not clear of the section"))
                .andEach(
                        keptBeyondHome(host, permit),
                        circuit -> require(
                                !TrackOccupation.mayHoldTrain(frame, circuit)
                                        || TrackOccupation.causeOf(frame, circuit) == Cause.TRAIN_ON_FAULT,
                                rule,
                                () -> permit.train() + " has not passed " + circuit + ", which was kept clear for it"))
                .and(() -> incomplete ? Guards.MET : TailLamp.isComplete(frame, permit.section(), permit.train()))
                .and(tailLamp || incomplete, rule, () -> "the tail lamp of " + permit.train() + " has not been seen");
    }

    /** What it has left behind is another incident's, which keeps the section closed. */
    public static boolean mayBeIncomplete(Case host, Permit permit) {
        return !PermitRecords.joinsTrain(host.frame(), permit)
                && Case.in(host.frame(), permit.section()).stream()
                        .anyMatch(incident -> (incident.kind() == IncidentKind.TRAIN_DIVIDED
                                        || incident.kind() == IncidentKind.PORTION_LEFT)
                                && !incident.id().equals(permit.incident()));
    }

    /** What a train on a permit must have passed before it is out: the track kept beyond the home, short of where it can stand. */
    private static List<CircuitId> keptBeyondHome(Case host, Permit permit) {
        Frame frame = host.frame();
        return host.section().passage(permit.terms().direction()).stream()
                .filter(passage -> passage.advance().equals(host.box()))
                .flatMap(passage -> frame.layout().routesFrom(passage.home()).stream()
                        .flatMap(route ->
                                route.circuits().stream().limit(route.circuits().size() - 1L)))
                .filter(permit.terms().held().circuits()::contains)
                .toList();
    }

    public static Rule ruleOf(Case host, Permit permit) {
        return host.rule(host.procedure().permitClauses(host, permit).get(0));
    }

    /** The permit that lets a train go in from this box in one direction, once its driver has been briefed. */
    public static Optional<Permit> held(Frame frame, SectionId section, Direction direction, @Nullable Headcode train) {
        return PermitRecords.in(frame, section).stream()
                .filter(permit -> permit.train().equals(train)
                        && permit.terms().direction() == direction
                        && PermitRecords.isAtSender(frame, permit))
                .findFirst();
    }

    public static Guards mayEnter(Frame frame, Permit permit) {
        Case host = PermitRecords.host(frame, permit);
        return require(
                        permit.stage() != PermitStage.ASKED,
                        ruleOf(host, permit),
                        () -> host.other() + " has not given permission for " + permit.train() + " to enter "
                                + permit.section())
                .and(
                        permit.stage() != PermitStage.GIVEN,
                        ruleOf(host, permit),
                        () -> "the driver of " + permit.train() + " has not been told what is to happen")
                .and(() -> permit.stage() == PermitStage.ENTERED
                        ? PermitChecks.byIncidents(frame, permit)
                        : PermitChecks.of(frame, permit))
                .and(() -> isHeldClear(frame, permit));
    }

    private static Guards isHeldClear(Frame frame, Permit permit) {
        Case host = PermitRecords.host(frame, permit);
        return host.section().joinsTwoBoxes()
                ? Guards.MET
                : frame.requireDetected(permit.terms().held().points(), ruleOf(host, permit));
    }

    /** A train that is sent on from beyond the signal will not be seen to pass it. */
    public static List<Effect> onProceeding(Frame frame, Headcode train) {
        return frame
                .reminders()
                .all(
                        Permit.class,
                        permit -> permit.train().equals(train)
                                && permit.stage() == PermitStage.BRIEFED
                                && PermitRecords.isAtSender(frame, permit)
                                && PermitChecks.shortOfClosedSection(frame, train)
                                        .filter(route -> permit.section().equals(route.section()))
                                        .isPresent())
                .stream()
                .map(permit -> PermitRecords.at(PermitRecords.host(frame, permit), permit, PermitStage.ENTERED))
                .toList();
    }

    public static boolean hasSentIn(Frame frame, SectionId section) {
        return PermitRecords.in(frame, section).stream()
                .anyMatch(permit -> permit.stage() == PermitStage.ENTERED && PermitRecords.isAtSender(frame, permit));
    }

    public static List<Reservation> reservations(Frame frame) {
        return Copies.joined(promised(frame), onBranches(frame));
    }

    /** A train that goes on to a one-train branch with a permit takes no release, which is what usually keeps its clearing point. */
    private static List<Reservation> onBranches(Frame frame) {
        return frame
                .reminders()
                .all(
                        Permit.class,
                        permit -> permit.stage() == PermitStage.ENTERED
                                && frame.layout()
                                        .section(permit.section())
                                        .method()
                                        .isOutAndBack()
                                && !PermitRecords.joinsTrain(frame, permit)
                                && PermitRecords.host(frame, permit).cameIn() == 0
                                && !AssistingTrains.freesClearingPoint(frame, permit.section()))
                .stream()
                .map(permit -> {
                    Passage back = frame.passage(permit.section());
                    return new Reservation(
                            new ClearingPoint(
                                    Map.of(),
                                    ClearingPoints.asPointsLie(frame, back).circuits(),
                                    0),
                            null,
                            permit.section(),
                            back.direction(),
                            TS8_CLEARING_POINT,
                            "the clearing point of " + permit.section() + " is kept for " + permit.train());
                })
                .toList();
    }

    /** What was promised for a train is kept until it has stopped at the signal, or has come in. */
    private static List<Reservation> promised(Frame frame) {
        return frame.reminders().all(Permit.class).stream()
                .filter(permit -> !permit.terms().held().circuits().isEmpty()
                        && frame.layout()
                                .section(permit.section())
                                .receiver(permit.terms().direction())
                                .equals(frame.box())
                        && !frame.reminders()
                                .any(
                                        DriverReported.class,
                                        report -> report.finding() == Finding.AT_SIGNAL
                                                && report.train().equals(permit.train())))
                .map(permit -> new Reservation(
                        permit.terms().held(),
                        permit.train(),
                        permit.section(),
                        permit.terms().direction(),
                        ruleOf(PermitRecords.host(frame, permit), permit),
                        "the line beyond " + permit.section() + " is being kept clear for " + permit.train()))
                .toList();
    }
}
