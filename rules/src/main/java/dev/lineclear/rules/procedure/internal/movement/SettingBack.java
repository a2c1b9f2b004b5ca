package dev.lineclear.rules.procedure.internal.movement;

import static dev.lineclear.model.node.Guards.require;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.ProcedureCommand.SetBack;
import dev.lineclear.model.event.InterlockingEvent.DescriptionCleared;
import dev.lineclear.model.event.InterlockingEvent.RouteCancelled;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.event.ProcedureEvent.Whereabouts;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.rules.procedure.SingleLineWorking;
import dev.lineclear.rules.procedure.internal.assistance.Casualties;
import dev.lineclear.rules.procedure.internal.assistance.WayOut;
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.LineAhead;
import dev.lineclear.rules.procedure.internal.common.Namesakes;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.common.SetBacks;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.permit.PermitGrounds;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import dev.lineclear.rules.procedure.internal.shunting.Shunt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Authorises a wrong-direction movement, which is a route taken backwards at caution. {@link SetBackProgress} follows it
 * from there.
 */
public final class SettingBack {
    private final Frame frame;
    private final Headcode train;
    private final Route route;
    private final CircuitId berth;
    private final Direction direction;
    private final @Nullable Section into;
    private final boolean overran;

    private SettingBack(Frame frame, Headcode train, Route route) {
        this.frame = frame;
        this.train = train;
        this.route = route;
        Heading stand = frame.layout().signal(route.entry()).heading();
        berth = frame.layout().berthOf(route.entry());
        direction = stand.direction().opposite();
        into = frame.layout().sectionOver(stand.track()).orElse(null);
        overran = OverrunProtection.of(frame, train).contains(new Overrun(train, route.entry()));
    }

    public static Decision authorise(Frame frame, SetBack order) {
        Route route = RouteSetting.asPointsLie(frame, order.signal())
                .orElse(frame.layout().routesFrom(order.signal()).get(0));
        return StationAssistance.fromTheFront(frame, order.train(), route)
                .orElseGet(() -> new SettingBack(frame, order.train(), route).authorise());
    }

    private Decision authorise() {
        Permit leaving = route.section() == null
                ? null
                : PermitRecords.in(frame, route.section()).stream()
                        .filter(permit -> permit.train().equals(train) && permit.stage() == PermitStage.ENTERED)
                        .findFirst()
                        .orElse(null);
        Permit entering = into == null
                ? null
                : PermitStages.held(frame, into.id(), direction, train).orElse(null);
        Rule rule = rule(leaving, entering);
        Rule signalsOn =
                leaving != null && PermitRecords.host(frame, leaving).kind() == IncidentKind.SINGLE_LINE_WORKING
                        ? rule
                        : Clause.SIGNAL_ON_FIRST.at(frame.layout(), route.entry());
        return require(
                        !DriverOrders.isWaitingFor(frame, train, Instruction.SET_BACK),
                        rule,
                        () -> train + " is already setting back")
                .and(() -> HeldTrains.mayMove(frame, train))
                .and(() -> mayLeave(leaving, rule))
                .and(() -> mayEnter(entering))
                .and(() -> frame.requireDetected(pointsToCross(), rule))
                .and(() -> Gate.allows(frame, movement(leaving, entering, signalsOn)))
                .and(() -> (entering != null || isItselfOnBerth() || goesToCasualty(leaving))
                        ? Guards.MET
                        : frame.requireClear(List.of(berth), rule, ", so there is no room for " + train))
                .then(() -> Decision.done(effects(entering, rule)));
    }

    /** The track circuits cannot tell this train from another, and its driver is ready to stop short of either. */
    private Move movement(@Nullable Permit leaving, @Nullable Permit entering, Rule signalsOn) {
        Grounds grounds = entering == null ? Grounds.NONE : PermitGrounds.of(frame, entering);
        for (SectionId section : agreed(entering)) {
            grounds = PermitGrounds.ofSection(frame, grounds, section, train);
        }
        if (leaving != null && goesToCasualty(leaving)) {
            Headcode casualty =
                    requireNonNull(PermitRecords.host(frame, leaving).train());
            grounds = grounds.waiving(Hold.Kind.TRAIN, hold -> casualty.equals(hold.train()));
        }
        Case shunt = consent().orElse(null);
        List<CircuitId> alreadyPassed = beyondFront();
        Rule overlaps = Clause.FOULING_OVERLAP.at(frame.layout(), route.entry());
        grounds = (shunt == null ? grounds : Shunt.grounds(grounds, shunt))
                .waiving(Hold.Kind.TRAIN, hold -> hold.circuit() != null || train.equals(hold.train()))
                .waiving(
                        Hold.Kind.OBSTRUCTION, hold -> hold.circuit() != null && alreadyPassed.contains(hold.circuit()))
                .waiving(
                        Hold.Kind.OVERLAP,
                        hold -> hold.route() != null
                                && route.entry().equals(hold.route().exit())
                                && train.equals(SectionEnds.describedAt(frame, route.entry())))
                .waiving(
                        Hold.Kind.MOVEMENT,
                        hold -> route.equals(hold.route())
                                ? PermitGrounds.isSpent(frame, route)
                                : train.equals(hold.train()))
                .citing(hold -> hold.kind() == Hold.Kind.OVERLAP || hold.kind() == Hold.Kind.CLEARING_POINT
                        ? hold.refusal().under(overlaps)
                        : hold.route() == null
                                ? hold.refusal()
                                : route.entry().equals(hold.route().exit())
                                        ? hold.refusal().under(signalsOn).under(overlaps)
                                        : hold.refusal().under(signalsOn));
        return new Move(
                Move.Way.SET_BACK,
                train,
                direction,
                route,
                circuitsToCross(entering),
                null,
                ClearingPoint.NONE,
                into == null || (entering == null && isStillInBerth()) ? null : into.id(),
                null,
                grounds);
    }

    /** One that is to run right through the section needs the box's track circuits in that too. */
    private List<CircuitId> circuitsToCross(@Nullable Permit entering) {
        List<CircuitId> circuits = withLine(frame, route, strayed()).circuits();
        return entering == null || PermitRecords.joinsTrain(frame, entering)
                ? circuits
                : Copies.joined(
                        circuits, Copies.minus(SectionEnds.circuits(frame, requireNonNull(into)), circuits::contains));
    }

    /** The route's track circuits that the train is drawing back from, as far as its driver or its description shows. */
    private List<CircuitId> beyondFront() {
        List<CircuitId> circuits = route.circuits();
        int front = DriverOrders.standing(frame, addressee())
                .map(DriverReported::where)
                .map(where -> circuits.indexOf(
                        frame.layout().graph().track(where.front()).circuit()))
                .orElse(-1);
        if (front < 0
                && train.equals(frame.state().descriptions().get(SectionEnds.destination(route)))
                && !frame.state().isClear(SectionEnds.destination(route))) {
            front = circuits.size() - 1;
        }
        return front < 0 ? List.of() : circuits.subList(front, circuits.size());
    }

    /** An assisting train needs no room behind the signal, if what it has come for stands between. */
    private boolean goesToCasualty(@Nullable Permit leaving) {
        return leaving != null
                && PermitRecords.joinsTrain(frame, leaving)
                && Casualties.leadsTo(
                        frame,
                        route,
                        other -> other.equals(PermitRecords.host(frame, leaving).train()));
    }

    private Addressee addressee() {
        return Namesakes.standingOn(frame, train, route.circuits());
    }

    /** The rest of a movement that is to go into a section, for as long as the train is still short of it. */
    public static Optional<Move> yetToEnter(Frame frame, DriverInstructed move) {
        Route route = SetBacks.routeOf(frame, move);
        SettingBack back = new SettingBack(frame, move.train(), route);
        Section into = back.into;
        if (SetBacks.isDrawingUp(move)
                || into == null
                || TrackOccupation.mayHoldTrain(frame, back.berth)
                || frame.areClear(route.circuits())) {
            return Optional.empty();
        }
        return PermitStages.held(frame, into.id(), back.direction, move.train())
                .map(permit -> PermitGrounds.of(frame, permit))
                .or(() -> back.consent().map(consent -> Shunt.grounds(Grounds.NONE, consent)))
                .map(grounds -> new Move(
                        Move.Way.SET_BACK,
                        move.train(),
                        back.direction,
                        null,
                        List.of(),
                        null,
                        ClearingPoint.NONE,
                        into.id(),
                        null,
                        grounds.waiving(Hold.Kind.TRAIN)));
    }

    private Rule rule(@Nullable Permit leaving, @Nullable Permit entering) {
        if (leaving != null && !PermitRecords.joinsTrain(frame, leaving)) {
            Case host = PermitRecords.host(frame, leaving);
            if (host.kind() == IncidentKind.SINGLE_LINE_WORKING) {
                return host.rule(SingleLineWorking.leaving(host, leaving));
            }
            if (host.kind() == IncidentKind.WRONG_DIRECTION) {
                return host.rule(WayOut.of(host, leaving).crossover());
            }
        }
        if (entering != null) {
            return PermitStages.ruleOf(PermitRecords.host(frame, entering), entering);
        }
        return overran
                ? Clause.FRESH_AUTHORITY.at(frame.layout(), route.entry())
                : DriverOrders.allowingReturn(frame, train)
                        .or(this::consent)
                        .map(incident -> incident.rule(incident.procedure().clause(incident)))
                        .orElse(Clause.SIGNAL_ON_FIRST.at(frame.layout(), route.entry()));
    }

    private Optional<Case> consent() {
        return into == null ? Optional.empty() : Shunt.lettingIn(frame, into.id(), train);
    }

    private Guards mayLeave(@Nullable Permit leaving, Rule rule) {
        if (route.section() == null) {
            return Guards.MET;
        }
        SectionId section = route.section();
        Direction agreed = DriverOrders.agreedWay(frame, train).orElse(direction);
        boolean allowed = overran
                || isShortOfSection()
                || leaving != null
                || DriverOrders.allowingReturn(frame, train)
                        .filter(incident -> incident.opened().section().equals(section))
                        .isPresent()
                || Case.in(frame, section).stream()
                        .anyMatch(incident -> incident.procedure().letsIn(incident, train));
        return require(
                        allowed,
                        Clause.WRONG_DIRECTION.at(frame.layout(), route.entry()),
                        () -> train + " is not standing in " + section + " under an incident that lets it come back")
                .and(
                        agreed == direction,
                        Clause.ASSISTANCE.at(frame.layout(), route.entry()),
                        () -> "it was agreed that " + train + " is taken out in the " + Words.of(agreed) + " direction")
                .and(() -> leaving == null
                        ? Guards.MET
                        : require(
                                leaving.terms().exit() == null
                                        || route.entry().equals(leaving.terms().exit()),
                                rule,
                                () -> "the way out that was agreed is over the route from "
                                        + leaving.terms().exit()))
                .and(() ->
                        leaving != null && PermitRecords.host(frame, leaving).kind() == IncidentKind.SINGLE_LINE_WORKING
                                ? SingleLineWorking.allowsLeaving(PermitRecords.host(frame, leaving), leaving)
                                : Guards.MET);
    }

    /** It was stopped beyond the signal before it had reached the section. */
    private boolean isShortOfSection() {
        return (!beyondFront().isEmpty() || !Collections.disjoint(circuitsUnder(), route.circuits()))
                && DriverOrders.standing(frame, addressee())
                        .filter(report ->
                                report.section() == null || !report.section().equals(route.section()))
                        .isPresent();
    }

    /** Its description has not stepped, or it has stepped and no other train has come up since. */
    private boolean isItselfOnBerth() {
        Headcode described = SectionEnds.describedAt(frame, route.entry());
        RouteLock lock = frame.state().routes().get(route.id());
        if (!circuitsUnder().isEmpty()) {
            return (circuitsUnder().contains(berth) || standsAcrossSignal())
                    && (described == null || described.equals(train) || CallingOn.isShared(frame, berth));
        }
        boolean acrossSignal = lock != null
                && lock.entered() > 0
                && !lock.drawnClear()
                && showsTrain(route.circuits().get(0));
        // Anyone may have interposed the description, so it is not enough by itself.
        return described == null
                ? acrossSignal
                : described.equals(train)
                        && (overran
                                || (acrossSignal && Namesakes.of(frame, train).isEmpty()));
    }

    /** Those at its two ends, if its driver has said where it stands. */
    private List<CircuitId> circuitsUnder() {
        return DriverOrders.standing(frame, addressee())
                .map(report -> Casualties.circuitsUnder(frame, report))
                .orElse(List.of());
    }

    /** A train that stands across the signal has not left the section behind it, so it needs nobody's leave to be there. */
    private boolean isStillInBerth() {
        return (overran && isShownOnBerth()) || standsAcrossSignal();
    }

    /** What shows there may be a portion that it has left, so its driver's word comes first. One that was sent on may be anywhere. */
    private boolean isShownOnBerth() {
        return showsTrain(berth)
                && DriverOrders.isHeld(frame, addressee())
                && (circuitsUnder().isEmpty() || circuitsUnder().contains(berth));
    }

    private boolean showsTrain(CircuitId circuit) {
        return TrackOccupation.mayHoldTrain(frame, circuit) && !TrackOccupation.isLost(frame, circuit);
    }

    private boolean standsAcrossSignal() {
        Section section = into;
        return section != null
                && DriverOrders.standing(frame, train)
                        .map(DriverReported::where)
                        .map(where -> Stream.of(where.front(), where.tail())
                                .filter(Objects::nonNull)
                                .toList())
                        .filter(ends -> ends.stream().anyMatch(section.tracks()::contains)
                                && route.path().stream().map(Heading::track).anyMatch(ends::contains))
                        .isPresent();
    }

    private Guards mayEnter(@Nullable Permit entering) {
        if (into == null || isStillInBerth() || consent().isPresent()) {
            return Guards.MET;
        }
        if (entering != null) {
            return PermitStages.mayEnter(frame, entering)
                    .and(() -> Namesakes.areNoneIn(frame, train, requireNonNull(into), rule(null, entering)));
        }
        SectionId section = into.id();
        return Restrictions.ofSection(frame, section)
                .and(
                        false,
                        (into.method().hasBlockInstruments() ? Clause.BLOCKING_BACK : Clause.WRONG_DIRECTION).in(into),
                        () -> train + " would be in " + section + ", and the other end has not agreed to that");
    }

    private Set<SectionId> agreed(@Nullable Permit entering) {
        Set<SectionId> agreed = new HashSet<>();
        if (route.section() != null) {
            agreed.add(route.section());
        }
        if (into != null
                && (entering != null
                        || isStillInBerth()
                        || (overran && consent().isPresent()))) {
            agreed.add(into.id());
        }
        return agreed;
    }

    private List<Effect> effects(@Nullable Permit entering, Rule rule) {
        List<Heading> path = new ArrayList<>(Heading.backOver(taken()));
        path.addAll(into == null ? berthTracks() : frame.layout().through(into, direction));
        List<Effect> effects = new ArrayList<>(DriverOrders.movingAgain(frame, train, direction));
        if (RouteSetting.isSet(frame, route)) {
            effects.add(Effect.log(new RouteCancelled(route.id())));
        }
        frame.state().descriptions().forEach((circuit, described) -> {
            if (described.equals(train) && !circuit.equals(berth)) {
                effects.add(Effect.log(new DescriptionCleared(train, circuit)));
            }
        });
        effects.add(Effect.send(
                NodeId.WORLD,
                new DriverInstructed(
                        frame.box(),
                        frame.reminders().numbered() + 1,
                        train,
                        Instruction.SET_BACK,
                        entering == null ? null : entering.section(),
                        route.entry(),
                        direction,
                        new WayBack(route.id(), List.copyOf(path), entering != null),
                        null,
                        null,
                        addressee().id()),
                rule));
        return effects;
    }

    private List<Heading> berthTracks() {
        TrackGraph graph = frame.layout().graph();
        List<Heading> tracks = new ArrayList<>();
        for (Heading at = frame.layout().signal(route.entry()).heading().reversed();
                berth.equals(graph.track(at).circuit()) && !tracks.contains(at);
                at = graph.beyond(at).size() == 1 ? graph.beyond(at).get(0).to() : at) {
            tracks.add(at);
        }
        return tracks;
    }

    private static List<CircuitId> circuits(Frame frame, Route route) {
        return Copies.plus(route.circuits(), frame.layout().berthOf(route.entry()));
    }

    /** The route and its berth, and any line off it that the train has run on to. */
    static ClearingPoint withLine(Frame frame, Route route, List<Heading> strayed) {
        ClearingPoint line = DrawingUp.trackOf(frame, strayed);
        Map<PointsId, Lie> points = new LinkedHashMap<>(route.points());
        points.putAll(line.points());
        List<CircuitId> circuits = circuits(frame, route);
        return new ClearingPoint(points, Copies.joined(circuits, Copies.minus(line.circuits(), circuits::contains)), 0);
    }

    private List<Heading> taken() {
        List<Heading> strayed = strayed();
        return strayed.isEmpty() ? route.path() : strayed;
    }

    /** The line from the signal, if the train has overrun it on points that lay for no route, as trap points do. */
    private List<Heading> strayed() {
        Whereabouts where =
                DriverOrders.standing(frame, train).map(DriverReported::where).orElse(null);
        if (!overran
                || where == null
                || RouteSetting.asPointsLie(frame, route.entry()).isPresent()) {
            return List.of();
        }
        LineAhead line =
                new LineAhead(frame, frame.layout().signal(route.entry()).heading());
        line.toStandingRoom();
        boolean offRoute = line.path().stream()
                .anyMatch(heading -> !route.path().contains(heading)
                        && (heading.track().equals(where.front())
                                || heading.track().equals(where.tail())));
        return offRoute ? line.path() : List.of();
    }

    /** Points that the train had not reached are left out, as it may be standing on their track circuit and locking them. */
    private Map<PointsId, Lie> pointsToCross() {
        List<Heading> path =
                Copies.joined(List.of(frame.layout().signal(route.entry()).heading()), taken());
        List<TrackId> tracks = path.stream().map(Heading::track).toList();
        Whereabouts where = DriverOrders.standing(frame, addressee())
                .map(DriverReported::where)
                .orElse(null);
        if (where == null || !tracks.contains(where.front()) || !tracks.contains(where.tail())) {
            return route.points();
        }
        return DrawingUp.pointsOf(
                frame, path.subList(0, Math.max(tracks.indexOf(where.front()), tracks.indexOf(where.tail())) + 1));
    }
}
