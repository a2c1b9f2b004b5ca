package dev.lineclear.rules.procedure.internal.movement;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_POINTS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.Whereabouts;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.RestrictedAcceptance;
import dev.lineclear.rules.procedure.internal.assistance.Casualties;
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.LineAhead;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.emergency.Obstruction;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.emergency.WithoutAuthority;
import dev.lineclear.rules.procedure.internal.permit.PermitGrounds;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import dev.lineclear.rules.procedure.internal.shunting.Shunt;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sending a train on from a stand, at caution and as far as the next signal. */
public final class Proceeding {
    private Proceeding() {}

    public static Decision instruct(Frame frame, Addressee addressee, @Nullable Direction asked) {
        Headcode train = addressee.headcode();
        Direction agreed = DriverOrders.agreedWay(frame, train).orElse(null);
        Direction way = asked == null ? agreed : asked;
        SectionId approached = sectionNotYetReached(frame, train).orElse(null);
        DriverReported report = DriverOrders.standing(frame, addressee).orElse(null);
        if (way == null && report != null && DrawingUp.isNeeded(frame, report)) {
            way = report.direction();
        }
        if (way == null) {
            Direction facing = DriverOrders.standing(frame, addressee)
                    .map(DriverReported::direction)
                    .orElse(null);
            return allows(frame, addressee, null)
                    .then(() -> approached != null
                            ? Decision.done(
                                    DriverOrders.tell(frame, addressee, Instruction.RELEASE, approached, facing))
                            : Decision.done(Copies.plus(
                                            DriverOrders.movingAgain(frame, train),
                                            DriverOrders.tell(
                                                    frame,
                                                    addressee,
                                                    Instruction.PROCEED,
                                                    null,
                                                    facing,
                                                    OverrunProtection.freshAuthority(frame, train))))
                                    .preceded(PermitStages.onProceeding(frame, train)));
        }
        return inDirection(frame, addressee, report, way);
    }

    private static Decision inDirection(
            Frame frame, Addressee addressee, @Nullable DriverReported report, Direction way) {
        Headcode train = addressee.headcode();
        Direction agreed = DriverOrders.agreedWay(frame, train).orElse(null);
        Case incident = DriverOrders.allowingReturn(frame, train).orElse(null);
        Heading leading = report == null || (agreed != null && agreed != way)
                ? null
                : DrawingUp.leadingEnd(frame, report, way).orElse(null);
        if (report != null && leading != null && (incident == null || way != report.direction())) {
            return DrawingUp.authorise(frame, report, leading);
        }
        if (incident == null) {
            return Decision.refused(
                    Clause.WRONG_DIRECTION.in(Method.TRACK_CIRCUIT_BLOCK),
                    train + " is not standing in a section whose boxes have agreed that it may turn back");
        }
        Section section = incident.section();
        List<CircuitId> inside = SectionEnds.entries(frame, section).stream()
                .filter(route -> route.last().direction() != way && section.joinsTwoBoxes())
                .flatMap(route -> route.circuits().stream())
                .filter(circuit -> !SectionEnds.circuits(frame, section).contains(circuit))
                .toList();
        Rule rule = incident.rule(incident.procedure().clause(incident));
        return HeldTrains.mayMove(frame, train)
                .and(
                        agreed == null || way == agreed,
                        incident.rule(Clause.ASSISTANCE),
                        () -> "it was agreed that " + train + " is taken out in the " + Words.of(requireNonNull(agreed))
                                + " direction")
                .and(
                        section.isWorked(way),
                        incident.rule(Clause.WRONG_DIRECTION),
                        () -> "no signal would stop " + train + " going " + Words.of(way) + " in " + section.id()
                                + ", so it must be set back")
                .and(() -> frame.requireClear(inside, rule, ", so " + train + " is not wholly outside the home signal"))
                .and(() -> allows(frame, addressee, way))
                .then(() -> Decision.done(Copies.plus(
                        DriverOrders.movingAgain(frame, train, way),
                        DriverOrders.tell(frame, addressee, Instruction.PROCEED, section.id(), way, rule))));
    }

    /** A train that has overrun the other box's signal may be on that box's points, so this one can only stop holding it. */
    private static Optional<SectionId> sectionNotYetReached(Frame frame, Headcode train) {
        return Case.all(frame).stream()
                .filter(incident -> incident.kind() == IncidentKind.WITHOUT_AUTHORITY
                        && train.equals(incident.train())
                        && !incident.isOurs()
                        && !incident.assured().contains(train)
                        && incident.cameIn() == 0
                        && OverrunProtection.of(frame, train).isEmpty())
                .map(incident -> incident.opened().section())
                .findFirst();
    }

    /** Whether this box may stop holding a train. It goes the way that it is facing, unless another {@code way} is given. */
    public static Guards allows(Frame frame, Addressee addressee, @Nullable Direction way) {
        Headcode train = addressee.headcode();
        DriverReported report = DriverOrders.standing(frame, addressee).orElse(null);
        Guards itself = HeldTrains.mayMove(frame, train).and(() -> OverrunProtection.mayGoOn(frame, train));
        if (report == null) {
            return itself.andEach(
                            DriverOrders.isHeld(frame, addressee) ? Case.all(frame) : List.<Case>of(),
                            incident -> incident.require(
                                    !incident.procedure().isEmergency()
                                            && incident.assistance().isEmpty(),
                                    incident.procedure().clause(incident),
                                    () -> train + " has not been reported at a stand"))
                    .andEach(DriverOrders.around(frame, train), incident -> heldByOtherBox(incident, train, way));
        }
        return itself.and(() -> from(frame, report, requireNonNullElse(way, report.direction())));
    }

    /** The other box lets a train go once this one has sent it on, so this one must first make sure of its own end. */
    private static Guards heldByOtherBox(Case incident, Headcode train, @Nullable Direction way) {
        return incident.facing(train)
                .map(facing -> Gate.allows(
                        incident.frame(),
                        inSection(
                                incident.frame(),
                                train,
                                facing,
                                null,
                                incident.section(),
                                requireNonNullElse(way, facing))))
                .orElse(Guards.MET);
    }

    private static Guards from(Frame frame, DriverReported report, Direction way) {
        Whereabouts where = report.where();
        if (where != null && where.atSignal() && way == report.direction()) {
            // The signal says whether it may go.
            return Guards.MET;
        }
        SectionId section = where == null
                ? report.section()
                : frame.layout().sectionOver(where.front()).map(Section::id).orElse(null);
        if (section != null) {
            return frame.layout().section(section).touches(frame.box())
                    ? Gate.allows(
                                    frame,
                                    inSection(
                                            frame,
                                            report.train(),
                                            report.direction(),
                                            where,
                                            frame.layout().section(section),
                                            way))
                            .and(() -> comesBack(frame, report, frame.layout().section(section)))
                    : Guards.MET;
        }
        return where == null
                ? Guards.MET
                : require(
                                way != report.direction() || !DrawingUp.facesWrongWay(frame, report),
                                IL_POINTS,
                                () -> "no signal would stop " + report.train() + " going " + Words.of(way)
                                        + ", so it must be turned")
                        .and(() -> inStationLimits(frame, report.train(), new Heading(where.front(), way)));
    }

    /** A train on a one-train branch runs up to the home signal in the end, whichever way it sets off. */
    private static Guards comesBack(Frame frame, DriverReported report, Section section) {
        return section.method().isOutAndBack()
                ? Gate.incidentsAllow(
                        frame,
                        SectionEnds.approach(
                                frame,
                                section.id(),
                                Grounds.NONE
                                        .waiving(Hold.Kind.TRAIN)
                                        .waiving(
                                                Hold.Kind.OBSTRUCTION,
                                                hold -> !hold.inOverlap()
                                                        || groundsOf(frame, report.train())
                                                                .waives(hold))))
                : Guards.MET;
    }

    private static Move inSection(
            Frame frame,
            Headcode train,
            Direction facing,
            @Nullable Whereabouts where,
            Section section,
            Direction way) {
        Passage passage = section.passage(way)
                .filter(towards -> towards.advance().equals(frame.box()))
                .orElse(null);
        boolean turning = way != facing;
        Grounds grounds = groundsOf(frame, train)
                .waiving(
                        Hold.Kind.OBSTRUCTION,
                        hold -> hold.circuit() == null
                                && (turning
                                        || DriverOrders.agreedWay(frame, train).isPresent()))
                .waiving(Hold.Kind.TRAIN, hold -> hold.circuit() != null && !hold.inOverlap())
                .waiving(
                        Hold.Kind.MOVEMENT,
                        hold -> hold.route() != null
                                && section.id().equals(hold.section())
                                && PermitGrounds.isSpent(frame, hold.route()))
                .citing(hold -> hold.inOverlap() && hold.kind() != Hold.Kind.OBSTRUCTION
                        ? hold.refusal().under(Clause.CLEARING_POINT_USED.in(section))
                        : hold.refusal());
        if (passage == null) {
            return new Move(
                    Move.Way.PROCEED,
                    train,
                    way,
                    null,
                    List.of(),
                    null,
                    ClearingPoint.NONE,
                    null,
                    section.id(),
                    grounds);
        }
        CircuitId own = where == null
                ? null
                : frame.layout().graph().track(where.front()).circuit();
        List<CircuitId> ahead = passage.approach()
                .subList(
                        own == null ? 0 : passage.approach().indexOf(own) + 1,
                        passage.approach().size());
        return new Move(
                Move.Way.PROCEED,
                train,
                way,
                null,
                ahead,
                passage.home(),
                RestrictedAcceptance.isAgreed(frame, section.id())
                        ? ClearingPoint.NONE
                        : ClearingPoints.asPointsLie(frame, passage),
                null,
                section.id(),
                grounds);
    }

    /** Points ahead of it must be held, by the route that it was taking, by its own overrun, or by the track circuit that it stands on. */
    private static Guards inStationLimits(Frame frame, Headcode train, Heading front) {
        CircuitId own = frame.layout().graph().track(front).circuit();
        if (own == null || !frame.layout().circuit(own).box().equals(frame.box())) {
            Move move = onOtherTrack(frame, train, front);
            return Gate.allows(frame, move).and(() -> upToHome(frame, move));
        }
        ClearingPoint ahead = new LineAhead(frame, front).toNextSignal();
        Route route = Stream.concat(
                        frame.lockedRoutes().stream().filter(locked -> SectionEnds.isEntered(frame, locked)),
                        OverrunProtection.of(frame, train).stream()
                                .map(overrun -> OverrunProtection.beyond(frame, overrun.signal())))
                .filter(taken -> taken.path().contains(front))
                .findFirst()
                .orElse(null);
        Route onto = route != null
                ? route
                : frame.layout().routesAt(frame.box()).stream()
                        .filter(any -> any.path().contains(front) && frame.areCalled(any.points()))
                        .findFirst()
                        .orElse(null);
        SectionId into = onto == null ? null : onto.section();
        Grounds grounds = groundsOf(frame, train)
                .waiving(Hold.Kind.MOVEMENT, hold -> route != null && route.equals(hold.route()))
                .waiving(Hold.Kind.MOVEMENT, hold -> onto != null && isKeptBeyondHome(frame, hold, train, onto))
                .waiving(
                        Hold.Kind.CLEARING_POINT,
                        hold -> onto != null
                                && hold.section() != null
                                && (hold.section().equals(into)
                                        || frame.passage(hold.section()).home().equals(onto.entry())))
                .waiving(
                        Hold.Kind.OVERLAP,
                        hold -> onto != null
                                && hold.route() != null
                                && onto.entry().equals(hold.route().exit()));

        Move move = new Move(
                Move.Way.PROCEED,
                train,
                front.direction(),
                route,
                Copies.minus(ahead.circuits(), own::equals),
                null,
                ClearingPoint.NONE,
                into,
                null,
                entering(frame, train, front, into, grounds));
        return require(
                        route != null
                                || ahead.points().keySet().stream()
                                        .allMatch(points -> onto != null
                                                && frame.layout()
                                                        .circuitsOver(points)
                                                        .contains(own)),
                        IL_POINTS,
                        () -> "no route holds the points ahead of " + train
                                + ", so it must be set back behind a signal")
                .and(() -> frame.requireDetected(ahead.points(), IL_POINTS))
                .and(() -> route == null ? Guards.MET : isNotAnothersRoad(frame, train, route, move.grounds()))
                .and(() -> Gate.allows(frame, move))
                .and(() -> upToHome(frame, move));
    }

    /** A train that failed just inside the home signal is the one for which the rest of the clearing point is kept. */
    static boolean isKeptBeyondHome(Frame frame, Hold hold, Headcode train, Route along) {
        return hold.route() == null
                && hold.train() == null
                && frame.layout()
                        .sectionEndingAt(along.entry())
                        .filter(section -> section.id().equals(hold.section()))
                        .flatMap(section -> Case.of(frame, section.id(), IncidentKind.TRAIN_FAILED))
                        .filter(incident -> train.equals(incident.train()))
                        .isPresent();
    }

    /** Vehicles that a train has left on its route keep it locked, but the section was released only for that train. */
    private static Guards isNotAnothersRoad(Frame frame, Headcode train, Route route, Grounds grounds) {
        SectionId into = route.section();
        InterlockingState.Release release =
                into == null ? null : frame.state().releases().get(into);
        if (into == null
                || release == null
                || release.stage() != ReleaseStage.USED
                || !route.id().equals(release.route())) {
            return Guards.MET;
        }
        Headcode taken = release.movement().train();
        return require(
                taken == null
                        || taken.equals(train)
                        || grounds.permit() != null
                        || !OverrunProtection.of(frame, train).isEmpty()
                        || Shunt.lettingIn(frame, into, train).isPresent(),
                frame.oneTrainRule(into),
                () -> into + " was released for " + taken + ", and not for " + train);
    }

    /** A train that is sent on into a section has no signal to stop it before the home, if that is this box's. */
    private static Guards upToHome(Frame frame, Move entering) {
        SectionId into = entering.into();
        return into == null
                        || frame.layout()
                                .section(into)
                                .passage(entering.direction())
                                .filter(towards -> towards.advance().equals(frame.box()))
                                .isEmpty()
                ? Guards.MET
                : Gate.incidentsAllow(frame, SectionEnds.approach(frame, into, entering.grounds()));
    }

    /** The other box answers for its own track, but this one knows the section that the track leads into. */
    private static Move onOtherTrack(Frame frame, Headcode train, Heading front) {
        SectionId into = frame.layout().sectionsAt(frame.box()).stream()
                .filter(section -> frame.layout().routesInto(section).stream()
                        .anyMatch(route -> route.path().contains(front)))
                .map(Section::id)
                .findFirst()
                .orElse(null);
        return new Move(
                Move.Way.PROCEED,
                train,
                front.direction(),
                null,
                List.of(),
                null,
                ClearingPoint.NONE,
                into,
                null,
                entering(frame, train, front, into, groundsOf(frame, train)));
    }

    /** A train that stopped short of a section goes on into it under its permit, or under an incident that is about the train itself. */
    private static Grounds entering(
            Frame frame, Headcode train, Heading front, @Nullable SectionId into, Grounds grounds) {
        Permit permit = into == null
                ? null
                : PermitRecords.in(frame, into).stream()
                        .filter(given ->
                                given.train().equals(train) && given.terms().direction() == front.direction())
                        .findFirst()
                        .orElse(null);
        return (permit == null
                        ? grounds
                        : new Grounds(
                                permit,
                                Copies.joined(
                                        grounds.waivers(),
                                        PermitGrounds.of(frame, permit).waivers()),
                                grounds.citing()))
                .waiving(
                        Hold.Kind.CLOSED_SECTION,
                        hold -> Case.all(frame).stream()
                                .anyMatch(incident -> incident.id().equals(hold.incident())
                                        && ((train.equals(incident.train())
                                                        && !(incident.procedure() instanceof Obstruction)
                                                        && !WithoutAuthority.isFollowing(incident)
                                                        && incident.assured().stream()
                                                                .allMatch(train::equals))
                                                || incident.procedure().letsIn(incident, train))));
    }

    /** What was waived when the train was let in stays waived, and so do faults and whatever is kept for the train itself. */
    public static Grounds groundsOf(Frame frame, Headcode train) {
        Grounds grounds = frame.reminders()
                .first(Permit.class, permit -> permit.train().equals(train) && permit.stage() == PermitStage.ENTERED)
                .map(permit -> new Grounds(null, PermitGrounds.of(frame, permit).waivers(), Hold::refusal))
                .orElse(Grounds.NONE);
        return grounds.waiving(Hold.Kind.MOVEMENT, hold -> train.equals(hold.train()))
                .waiving(
                        Hold.Kind.TRAIN,
                        hold -> train.equals(hold.train())
                                || TrackOccupation.isFault(frame, hold)
                                || frame.reminders()
                                        .any(
                                                CalledOn.class,
                                                called -> called.train().equals(train)
                                                        && (called.trackCircuit()
                                                                        .equals(hold.circuit())
                                                                || (called.purpose() == Sharing.ASSISTING
                                                                        && Casualties.standingOn(
                                                                                        frame, called.trackCircuit())
                                                                                .stream()
                                                                                .anyMatch(casualty -> casualty.train()
                                                                                        .equals(hold.train()))))));
    }
}
