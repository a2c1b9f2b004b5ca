package dev.lineclear.rules.procedure.internal.movement;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.ProcedureCommand.Assurance;
import dev.lineclear.model.command.ProcedureCommand.AuthoriseEmergency;
import dev.lineclear.model.command.ProcedureCommand.CallOn;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.InterlockingEvent;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.EmergencyAuthorised;
import dev.lineclear.model.event.ProcedureEvent.LineUnshared;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Weather;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Describer;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.internal.gate.Collars;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Reservation;
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.inspection.TailLamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Letting a second train on to a line that is occupied. Its driver goes at caution, and stops short of the first. */
public final class CallingOn {
    private static final Set<Integer> FREIGHT_CLASSES = Set.of(0, 3, 4, 5, 6, 7, 8);
    private static final Set<Integer> PLATFORM_CLASSES = Set.of(0, 1, 2, 5, 9);
    private static final int EMPTY_STOCK_OR_FREIGHT_CLASS = 3;
    private static final Set<Integer> PASSENGER_CLASSES = Set.of(1, 2, 9);

    private final Frame frame;
    private final CallOn order;
    private final Route route;
    private final CircuitId line;
    private final Set<Track.Feature> marks;
    private final @Nullable Headcode first;

    private CallingOn(Frame frame, CallOn order, Route route) {
        this.frame = frame;
        this.order = order;
        this.route = route;
        line = SectionEnds.destination(route);
        marks = frame.layout().circuit(line).tracks().stream()
                .flatMap(track -> frame.layout().graph().track(track).features().stream())
                .collect(Collectors.toSet());
        first = frame.state().descriptions().get(line);
    }

    public static Decision callOn(Frame frame, CallOn order) {
        Signal signal = frame.layout().signal(order.signal());
        Optional<Route> route = RouteSetting.asPointsLie(frame, signal.id());
        Rule rule = (order.purpose() == Sharing.EMERGENCY ? Clause.EMERGENCY_PERMISSIVE : Clause.PERMISSIVE)
                .at(frame.layout(), signal.id());
        return PassingSignals.isWaitingAt(frame, order.train(), signal)
                .and(route.isPresent(), rule, () -> "the points are not set for any route from " + signal.id())
                .and(() -> Collars.allow(frame, route.orElseThrow()))
                .then(() -> order.purpose() == Sharing.ASSISTING
                        ? StationAssistance.callOn(frame, order, route.orElseThrow())
                        : new CallingOn(frame, order, route.orElseThrow()).decide(rule));
    }

    private Rule rule(Clause clause) {
        return clause.at(frame.layout(), route.entry());
    }

    private Decision decide(Rule rule) {
        return require(
                        route.section() == null
                                || !frame.layout().section(route.section()).needsRelease(),
                        rule,
                        () -> route.section() + " holds one train at a time")
                .and(first != null && !frame.state().isClear(line), rule, () -> "no train is shown on " + line)
                .and(
                        !frame.reminders()
                                .any(
                                        CalledOn.class,
                                        called -> called.trackCircuit().equals(line)),
                        rule,
                        () -> line + " already has two trains")
                .and(() -> switch (order.purpose()) {
                    case EMERGENCY -> inEmergency(rule);
                    case SHUNTING ->
                        require(
                                order.train().trainClass() == 0 || order.train().trainClass() == 5,
                                rule,
                                () -> order.train() + " is not a traction unit that is shunting");
                    case SHARING, ATTACHING, ASSISTING -> asAuthorised(rule);
                })
                .and(() -> nothingElseIsMoving(isPlatform() ? rule(Clause.PERMISSIVE_PLATFORM) : rule))
                .and(() -> frame.requireDetected(route.allPoints(ClearingPoint.NONE), rule))
                .and(() -> Gate.allows(frame, movement(frame, order.train(), route, order.purpose())))
                .then(() -> Decision.done(effects(rule)));
    }

    /** A call-on waives the train on that line, for as long as the second driver will be able to see it. */
    public static Move movement(Frame frame, Headcode train, Route route, Sharing purpose) {
        if (purpose == Sharing.ASSISTING) {
            return StationAssistance.movement(frame, train, route);
        }
        CallingOn permissive = new CallingOn(frame, new CallOn(train, route.entry(), purpose, null, null), route);
        boolean seen = purpose == Sharing.EMERGENCY
                || purpose == Sharing.SHUNTING
                || permissive.canBeSeen().met();
        Rule rule = (purpose == Sharing.EMERGENCY ? Clause.EMERGENCY_PERMISSIVE : Clause.PERMISSIVE)
                .at(frame.layout(), route.entry());
        return Move.pastSignal(
                train,
                route,
                ClearingPoint.NONE,
                Grounds.NONE
                        .waiving(
                                Hold.Kind.TRAIN,
                                hold -> seen
                                        && permissive.line.equals(hold.circuit())
                                        && !TrackOccupation.isLost(frame, permissive.line))
                        .citing(hold -> hold.kind() == Hold.Kind.TRAIN && hold.circuit() != null
                                ? permissive
                                        .canBeSeen()
                                        .and(() -> hold.refusal().under(rule))
                                : hold.refusal()));
    }

    private Guards canBeSeen() {
        Weather weather = frame.weather();
        boolean lampMatters = weather.dark()
                || (weather.fog()
                        && !frame.layout().signal(route.entry()).form().isMarker());
        return require(
                        isPlatform() || !weather.fog(),
                        rule(Clause.PERMISSIVE_IN_FOG),
                        () -> "in poor visibility there is permissive working only on platform lines")
                .and(
                        !lampMatters || !TailLamp.isUnlit(frame, first),
                        rule(Clause.NO_LAMP),
                        () -> first + " shows no red light, and cannot be seen");
    }

    private boolean isPlatform() {
        return marks.contains(Track.Feature.PERMISSIVE_PLATFORM) || marks.contains(Track.Feature.ATTACHING_PLATFORM);
    }

    private Guards asAuthorised(Rule rule) {
        boolean allowed = marks.contains(Track.Feature.PERMISSIVE_PLATFORM)
                || (marks.contains(Track.Feature.ATTACHING_PLATFORM) && order.purpose() == Sharing.ATTACHING)
                || (!frame.layout().signal(route.entry()).form().isMarker()
                        && (marks.contains(Track.Feature.GOODS_LINE) || marks.contains(Track.Feature.PERMISSIVE_LINE)));
        Rule platform = rule(Clause.PERMISSIVE_PLATFORM);
        return require(
                        allowed,
                        rule,
                        () -> "the layout does not authorise permissive working on " + line + " for "
                                + Words.of(order.purpose()))
                .andEach(List.of(requireNonNull(first), order.train()), this::isOfAllowedClass)
                .and(this::canBeSeen)
                .and(
                        !isPlatform() || order.confirms(Assurance.ROOM),
                        platform,
                        () -> "confirm that there is room for " + order.train())
                .and(
                        !isPlatform() || !Boolean.FALSE.equals(order.booked()) || order.confirms(Assurance.DRIVER_TOLD),
                        platform,
                        () -> order.train() + " is not booked to call, so its driver must be told first");
    }

    /** A headcode shows neither that a class 3 train is empty stock nor that a train is MPVs, so the signaller says so. */
    private Guards isOfAllowedClass(Headcode train) {
        boolean mayBeEmptyStock = isPlatform() && train.trainClass() == EMPTY_STOCK_OR_FREIGHT_CLASS;
        boolean mpv = isPlatform()
                && order.confirms(Assurance.MPV)
                && !frame.layout().signal(route.entry()).form().isMarker();
        return require(
                (isPlatform() ? PLATFORM_CLASSES : FREIGHT_CLASSES).contains(train.trainClass())
                        || mpv
                        || (mayBeEmptyStock && order.confirms(Assurance.EMPTY_STOCK)),
                rule(Clause.PERMISSIVE_CLASSES),
                () -> train + " is a class " + train.trainClass() + " train, which may not share " + line
                        + (mayBeEmptyStock ? " unless you confirm that it is empty stock" : ""));
    }

    private Guards inEmergency(Rule rule) {
        boolean platform = frame.layout().places().stream()
                .flatMap(place -> place.positions().stream())
                .anyMatch(position -> line.equals(
                        frame.layout().graph().track(position.heading()).circuit()));
        return require(
                        PASSENGER_CLASSES.contains(order.train().trainClass()),
                        rule,
                        () -> order.train() + " conveys no passengers")
                .and(
                        isPlatform() || (platform && !marks.contains(Track.Feature.GOODS_LINE)),
                        rule,
                        () -> line + " is not a station platform")
                .and(
                        frame.reminders()
                                .any(
                                        EmergencyAuthorised.class,
                                        new EmergencyAuthorised(order.train(), order.signal())::equals),
                        rule,
                        () -> "Control has not authorised this movement")
                .and(order.confirms(Assurance.ROOM), rule, () -> "confirm that there is room for " + order.train());
    }

    private Guards nothingElseIsMoving(Rule rule) {
        return Guards.MET
                .andEach(
                        frame.lockedRoutes(),
                        other -> require(
                                !frame.layout().berthOf(other.entry()).equals(line)
                                        && !frame.lockedBy(other).contains(line),
                                rule,
                                () -> Locking.describe(frame, other)))
                .and(() -> Reservation.areFree(frame, List.of(line), kept -> kept.isFor(route))
                        .under(rule));
    }

    private List<Effect> effects(Rule rule) {
        List<Effect> effects = new ArrayList<>(DriverOrders.movingAgain(frame, order.train()));
        effects.addAll(Describer.erase(frame, frame.layout().berthOf(route.entry())));
        effects.add(Effect.log(
                        new CalledOn(
                                order.train(),
                                route.id(),
                                line,
                                order.purpose(),
                                requireNonNullElse(order.confirmed(), List.of())),
                        rule)
                .citingIf(
                        order.purpose() == Sharing.SHARING || order.purpose() == Sharing.ATTACHING,
                        rule(Clause.PERMISSIVE_CLASSES))
                .citingIf(isPlatform(), rule(Clause.PERMISSIVE_PLATFORM))
                .citingIf(frame.weather().fog(), rule(Clause.PERMISSIVE_IN_FOG)));
        effects.add(Effect.log(
                new RouteLocked(route.id(), InterlockingEvent.Purpose.AUTHORISED, order.train()), IL_CONFLICT));
        effects.add(Effect.send(
                NodeId.WORLD,
                DriverOrders.instruction(frame, order.train(), Instruction.CALL_ON, null, route.entry(), null),
                rule));
        return effects;
    }

    public static Decision authoriseEmergency(Frame frame, AuthoriseEmergency order) {
        return Decision.done(Effect.log(
                new EmergencyAuthorised(order.train(), order.signal()),
                Clause.EMERGENCY_PERMISSIVE.at(frame.layout(), order.signal())));
    }

    /** Passing a signal at danger is no way round these rules. */
    static Guards isNotNeeded(Frame frame, Headcode train, Route route) {
        CircuitId line = SectionEnds.destination(route);
        Headcode first = frame.state().descriptions().get(line);
        boolean station = frame.layout().signal(route.entry()).kind() == Signal.Kind.HOME && route.section() == null;
        return require(
                !station
                        || first == null
                        || first.equals(train)
                        || frame.state().isClear(line),
                Clause.PERMISSIVE.at(frame.layout(), route.entry()),
                () -> first + " is on " + line + ", so " + train + " can only be called on");
    }

    /** The berth stays occupied when the first of two trains leaves, so it cannot show that the train has gone. */
    public static boolean isShared(Frame frame, CircuitId berth) {
        return frame.reminders()
                .any(CalledOn.class, called -> called.trackCircuit().equals(berth));
    }

    private static Optional<CalledOn> of(Frame frame, Headcode train) {
        return frame.reminders().first(CalledOn.class, called -> called.train().equals(train));
    }

    public static List<Effect> stopped(Frame frame, DriverInstructed told) {
        return of(frame, told.train())
                .filter(called -> called.purpose() == Sharing.EMERGENCY)
                .map(called -> List.of(DriverOrders.stop(
                        frame,
                        Addressee.of(told),
                        null,
                        Clause.EMERGENCY_PERMISSIVE.at(frame.layout(), requireNonNull(told.signal())))))
                .orElse(List.of());
    }

    public static List<Effect> abandoned(Frame frame, DriverInstructed told) {
        return of(frame, told.train())
                .map(called -> List.of(
                        Effect.log(new LineUnshared(called.trackCircuit())),
                        Effect.log(new Described(
                                called.train(), frame.layout().berthOf(requireNonNull(told.signal())), null))))
                .orElse(List.of());
    }

    public static List<Effect> coupled(Frame frame, DriverReported report) {
        return of(frame, report.train())
                .map(called -> List.of(Effect.log(new LineUnshared(called.trackCircuit()))))
                .orElse(List.of());
    }
}
