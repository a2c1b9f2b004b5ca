package dev.lineclear.rules.procedure.internal.movement;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.command.ProcedureCommand.CallOn;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.InterlockingEvent;
import dev.lineclear.model.event.InterlockingEvent.DescriptionCleared;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.EmergencyAuthorised;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.event.ProcedureEvent.Whereabouts;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Describer;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.gate.Grounds;
import dev.lineclear.rules.internal.gate.Hold;
import dev.lineclear.rules.internal.gate.Move;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.driver.DriverInstructions;
import dev.lineclear.rules.procedure.internal.driver.Namesakes;
import dev.lineclear.rules.procedure.internal.incident.SectionEnds;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Calls a train on to couple to one that cannot move and is not in a section, where no permit could take it. Any train
 * may go, on any line, so each such movement needs Control's authority.
 */
public final class StationAssistance {
    private StationAssistance() {}

    static Decision callOn(Frame frame, CallOn order, Route route) {
        Rule rule = Clause.ASSISTANCE.at(frame.layout(), route.entry());
        CircuitId line = firstOccupied(frame, route);
        return require(
                        route.section() == null,
                        rule,
                        () -> "a train goes towards " + route.section() + " to assist only on a permit")
                .and(!frame.areClear(route.circuits()), rule, () -> "no train is shown beyond " + route.entry())
                .and(
                        !casualties(frame, route).isEmpty(),
                        rule,
                        () -> "the train on " + line + " has not been told to stay, and been reported at a stand")
                .and(
                        frame.reminders()
                                .any(
                                        EmergencyAuthorised.class,
                                        new EmergencyAuthorised(order.train(), order.signal())::equals),
                        rule,
                        () -> "Control has not authorised this movement")
                .and(
                        !frame.reminders()
                                .any(
                                        CalledOn.class,
                                        called -> called.trackCircuit().equals(line)
                                                && DriverInstructions.isWaitingFor(
                                                        frame, called.train(), Instruction.CALL_ON)),
                        rule,
                        () -> "another train has been called on to " + line)
                .and(() -> frame.requireDetected(route.allPoints(ClearingPoint.NONE), rule))
                .and(() -> Gate.allows(frame, movement(frame, order.train(), route)))
                .then(() -> Decision.done(Copies.joined(
                        Copies.joined(
                                DriverInstructions.movingAgain(frame, order.train()),
                                Describer.erase(frame, frame.layout().berthOf(route.entry()))),
                        List.of(
                                Effect.log(
                                        new CalledOn(order.train(), route.id(), line, Sharing.ASSISTING, List.of()),
                                        rule),
                                Effect.log(
                                        new RouteLocked(
                                                route.id(), InterlockingEvent.Purpose.AUTHORISED, order.train()),
                                        IL_CONFLICT),
                                Effect.send(
                                        NodeId.WORLD,
                                        DriverInstructions.instruction(
                                                frame, order.train(), Instruction.CALL_ON, null, route.entry(), null),
                                        rule)))));
    }

    /** Whether the first train that a driver would come to on the route is one of these, and has promised to stay. */
    public static boolean leadsTo(Frame frame, Route route, Predicate<Headcode> named) {
        return casualties(frame, route).stream().anyMatch(report -> named.test(report.train()));
    }

    private static CircuitId firstOccupied(Frame frame, Route route) {
        return route.circuits().stream()
                .filter(circuit -> TrackOccupation.mayHoldTrain(frame, circuit))
                .findFirst()
                .orElse(SectionEnds.destination(route));
    }

    /** The trains that have promised to stay on the first track circuit of the route that holds one. */
    private static List<DriverReported> casualties(Frame frame, Route route) {
        return standingOn(frame, firstOccupied(frame, route));
    }

    private static List<DriverReported> standingOn(Frame frame, CircuitId circuit) {
        return frame.reminders()
                .all(
                        DriverReported.class,
                        report -> report.finding() == Finding.STANDING
                                && circuitsUnder(frame, report).contains(circuit));
    }

    public static List<CircuitId> circuitsUnder(Frame frame, DriverReported report) {
        Whereabouts where = report.where();
        return where == null
                ? List.of()
                : Stream.of(where.front(), where.tail())
                        .filter(Objects::nonNull)
                        .map(track -> frame.layout().graph().track(track).circuit())
                        .filter(Objects::nonNull)
                        .toList();
    }

    /** The driver stops at the casualty, so a train that stands beyond it is no bar either. */
    static Move movement(Frame frame, Headcode train, Route route) {
        List<CircuitId> beyond = route.circuits()
                .subList(
                        route.circuits().indexOf(firstOccupied(frame, route)),
                        route.circuits().size());
        return Move.pastSignal(
                train, route, ClearingPoint.NONE, grounds(frame, Grounds.NONE, casualties(frame, route), beyond));
    }

    /** Where a train that has Control's authority would first come to another that has promised to stay. It starts on the first of these. */
    static Optional<CircuitId> casualtyAlong(Frame frame, Headcode train, List<CircuitId> circuits) {
        boolean authorised = frame.reminders()
                .any(EmergencyAuthorised.class, given -> given.train().equals(train));
        return circuits.stream()
                .filter(circuit -> authorised
                        && (standingOn(frame, circuit).stream()
                                        .anyMatch(report -> !report.train().equals(train))
                                || (!circuit.equals(circuits.get(0)) && TrackOccupation.mayHoldTrain(frame, circuit))))
                .findFirst()
                .filter(circuit -> standingOn(frame, circuit).stream()
                        .anyMatch(report -> !report.train().equals(train)));
    }

    static Grounds upTo(Frame frame, Grounds grounds, List<CircuitId> circuits, CircuitId casualty) {
        return grounds(
                frame,
                grounds,
                standingOn(frame, casualty),
                circuits.subList(circuits.indexOf(casualty), circuits.size()));
    }

    private static Grounds grounds(
            Frame frame, Grounds others, List<DriverReported> casualties, List<CircuitId> beyond) {
        return others.waiving(
                        Hold.Kind.TRAIN,
                        hold -> TrackOccupation.isFault(frame, hold)
                                || (!casualties.isEmpty() && beyond.contains(hold.circuit()))
                                || casualties.stream()
                                        .anyMatch(report -> report.train().equals(hold.train())))
                .waiving(
                        Hold.Kind.MOVEMENT,
                        hold -> hold.route() != null
                                && !RouteSetting.isSet(frame, hold.route())
                                && casualties.stream()
                                        .anyMatch(report -> circuitsUnder(frame, report).stream()
                                                .anyMatch(frame.lockedBy(requireNonNull(hold.route()))::contains)));
    }

    /** The casualty is not let go while its assistance is running up to it. */
    public static Guards allowsMoving(Frame frame, Headcode train) {
        return Guards.MET.andEach(
                frame.reminders()
                        .all(
                                CalledOn.class,
                                called -> called.purpose() == Sharing.ASSISTING
                                        && !called.train().equals(train)
                                        && (DriverInstructions.isWaitingFor(frame, called.train(), Instruction.CALL_ON)
                                                || DriverInstructions.isWaitingFor(
                                                        frame, called.train(), Instruction.SET_BACK))),
                called -> require(
                        DriverInstructions.standing(frame, train)
                                .filter(report -> circuitsUnder(frame, report).contains(called.trackCircuit()))
                                .isEmpty(),
                        Clause.ASSISTANCE.at(
                                frame.layout(),
                                frame.layout().route(called.route()).entry()),
                        () -> train + " must not move while " + called.train() + " is coming to assist it"));
    }

    /** Nothing, unless Control has authorised the train to go back over the route, and a casualty stands on it or at its signal. */
    static Optional<Decision> fromTheFront(Frame frame, Headcode train, Route route) {
        CircuitId own = SectionEnds.destination(route);
        Heading stand = frame.layout().signal(route.entry()).heading();
        List<Heading> back = Heading.backOver(
                frame.layout().sectionOver(stand.track()).isPresent()
                        ? route.path()
                        : Copies.joined(List.of(stand), route.path()));
        List<CircuitId> circuits =
                route.section() == null ? DrawingUp.trackOf(frame, back).circuits() : List.of();
        CircuitId line = circuits.stream()
                .filter(circuit -> !circuit.equals(own) && TrackOccupation.mayHoldTrain(frame, circuit))
                .findFirst()
                .orElse(null);
        List<DriverReported> casualties = line == null
                ? List.of()
                : Copies.minus(standingOn(frame, line), report -> report.train().equals(train));
        if (line == null
                || casualties.isEmpty()
                || !frame.reminders()
                        .any(EmergencyAuthorised.class, new EmergencyAuthorised(train, route.entry())::equals)) {
            return Optional.empty();
        }
        List<CircuitId> wanted = circuits.subList(0, circuits.indexOf(line) + 1);
        List<Heading> path = Copies.minus(
                back,
                heading ->
                        !wanted.contains(frame.layout().graph().track(heading).circuit()));
        Direction direction = back.get(0).direction();
        Rule rule = Clause.ASSISTANCE.at(frame.layout(), route.entry());
        Grounds grounds = grounds(frame, Grounds.NONE, casualties, List.of(own, line))
                .waiving(
                        Hold.Kind.CLEARING_POINT,
                        hold -> hold.section() != null
                                && frame.passage(hold.section()).home().equals(route.entry())
                                && !frame.state().signal(route.entry()).off());
        return Optional.of(require(
                        train.equals(frame.state().descriptions().get(own))
                                && !frame.state().isClear(own),
                        rule,
                        () -> train + " is not shown on " + own)
                .and(
                        !DriverInstructions.isWaitingFor(frame, train, Instruction.SET_BACK),
                        rule,
                        () -> train + " is already setting back")
                .and(() -> frame.requireDetected(DrawingUp.pointsOf(frame, path), rule))
                .and(() -> Gate.allows(
                        frame,
                        new Move(
                                Move.Way.SET_BACK,
                                train,
                                direction,
                                route,
                                wanted,
                                null,
                                ClearingPoint.NONE,
                                null,
                                null,
                                grounds)))
                .then(
                        Effect.log(new DescriptionCleared(train, own)),
                        Effect.log(new CalledOn(train, route.id(), line, Sharing.ASSISTING, List.of()), rule),
                        Effect.send(
                                NodeId.WORLD,
                                new DriverInstructed(
                                        frame.box(),
                                        frame.reminders().numbered() + 1,
                                        train,
                                        Instruction.SET_BACK,
                                        null,
                                        null,
                                        direction,
                                        new WayBack(route.id(), path, true),
                                        null,
                                        null,
                                        Namesakes.standingOn(frame, train, List.of(own))
                                                .id()),
                                rule)));
    }

    /** A casualty's own route would keep its assistance from coming from the front. */
    public static boolean mayGiveUp(Frame frame, Route route) {
        List<CircuitId> stoodOn =
                frame.reminders().all(DriverReported.class, report -> report.finding() == Finding.STANDING).stream()
                        .flatMap(report -> circuitsUnder(frame, report).stream())
                        .toList();
        List<CircuitId> occupied = Copies.minus(
                Copies.plus(route.circuits(), frame.layout().berthOf(route.entry())), frame.state()::isClear);
        return route.section() == null
                && frame.state().signal(route.entry()).provedOn()
                && !Collections.disjoint(stoodOn, route.circuits())
                && stoodOn.containsAll(occupied)
                && frame.lockedRoutes().stream()
                        .noneMatch(other -> route.entry().equals(other.exit()));
    }
}
