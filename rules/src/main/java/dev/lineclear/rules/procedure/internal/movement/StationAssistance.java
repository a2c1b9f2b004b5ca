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
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.assistance.Casualties;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.Namesakes;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Calls a train on to couple to one that cannot move and is not in a section, where no permit could take it. Any train
 * may go, on any line, so each such movement needs Control's authority.
 */
public final class StationAssistance {
    private StationAssistance() {}

    static Decision callOn(Frame frame, CallOn order, Route route) {
        Rule rule = Clause.ASSISTANCE.at(frame.layout(), route.entry());
        CircuitId line = Casualties.firstOccupied(frame, route);
        return require(
                        route.section() == null,
                        rule,
                        () -> "a train goes towards " + route.section() + " to assist only on a permit")
                .and(!frame.areClear(route.circuits()), rule, () -> "no train is shown beyond " + route.entry())
                .and(
                        !Casualties.casualties(frame, route).isEmpty(),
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
                                                && DriverOrders.isWaitingFor(
                                                        frame, called.train(), Instruction.CALL_ON)),
                        rule,
                        () -> "another train has been called on to " + line)
                .and(() -> frame.requireDetected(route.allPoints(ClearingPoint.NONE), rule))
                .and(() -> Gate.allows(frame, movement(frame, order.train(), route)))
                .then(() -> Decision.done(Copies.joined(
                        Copies.joined(
                                DriverOrders.movingAgain(frame, order.train()),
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
                                        DriverOrders.instruction(
                                                frame, order.train(), Instruction.CALL_ON, null, route.entry(), null),
                                        rule)))));
    }

    /** The driver stops at the casualty, so a train that stands beyond it is no bar either. */
    static Move movement(Frame frame, Headcode train, Route route) {
        List<CircuitId> beyond = route.circuits()
                .subList(
                        route.circuits().indexOf(Casualties.firstOccupied(frame, route)),
                        route.circuits().size());
        return Move.pastSignal(
                train,
                route,
                ClearingPoint.NONE,
                grounds(frame, Grounds.NONE, Casualties.casualties(frame, route), beyond));
    }

    /** Where a train that has Control's authority would first come to another that has promised to stay. It starts on the first of these. */
    static Optional<CircuitId> casualtyAlong(Frame frame, Headcode train, List<CircuitId> circuits) {
        boolean authorised = frame.reminders()
                .any(EmergencyAuthorised.class, given -> given.train().equals(train));
        return circuits.stream()
                .filter(circuit -> authorised
                        && (Casualties.standingOn(frame, circuit).stream()
                                        .anyMatch(report -> !report.train().equals(train))
                                || (!circuit.equals(circuits.get(0)) && TrackOccupation.mayHoldTrain(frame, circuit))))
                .findFirst()
                .filter(circuit -> Casualties.standingOn(frame, circuit).stream()
                        .anyMatch(report -> !report.train().equals(train)));
    }

    static Grounds upTo(Frame frame, Grounds grounds, List<CircuitId> circuits, CircuitId casualty) {
        return grounds(
                frame,
                grounds,
                Casualties.standingOn(frame, casualty),
                circuits.subList(circuits.indexOf(casualty), circuits.size()));
    }

    private static Grounds grounds(
            Frame frame, Grounds others, List<DriverReported> casualties, List<CircuitId> beyond) {
        return others.waiving(
                        Hold.Kind.TRAIN,
                        hold -> TrackOccupation.isFault(frame, hold)
                                || (!casualties.isEmpty() && hold.circuit() != null && beyond.contains(hold.circuit()))
                                || casualties.stream()
                                        .anyMatch(report -> report.train().equals(hold.train())))
                .waiving(
                        Hold.Kind.MOVEMENT,
                        hold -> hold.route() != null
                                && !RouteSetting.isSet(frame, hold.route())
                                && casualties.stream()
                                        .anyMatch(report -> Casualties.circuitsUnder(frame, report).stream()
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
                                        && (DriverOrders.isWaitingFor(frame, called.train(), Instruction.CALL_ON)
                                                || DriverOrders.isWaitingFor(
                                                        frame, called.train(), Instruction.SET_BACK))),
                called -> require(
                        DriverOrders.standing(frame, train)
                                .filter(report ->
                                        Casualties.circuitsUnder(frame, report).contains(called.trackCircuit()))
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
                : Copies.minus(
                        Casualties.standingOn(frame, line),
                        report -> report.train().equals(train));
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
                        !DriverOrders.isWaitingFor(frame, train, Instruction.SET_BACK),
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
                        .flatMap(report -> Casualties.circuitsUnder(frame, report).stream())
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
