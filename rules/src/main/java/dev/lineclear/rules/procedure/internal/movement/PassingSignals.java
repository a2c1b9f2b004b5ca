package dev.lineclear.rules.procedure.internal.movement;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.ErtmsRules.TS10_MARKERS;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static dev.lineclear.rules.InterlockingRules.IL_OVERLAP;
import static dev.lineclear.rules.InterlockingRules.IL_POINTS;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.event.InterlockingEvent;
import dev.lineclear.model.event.InterlockingEvent.AuthorisedPast;
import dev.lineclear.model.event.InterlockingEvent.OverlapLocked;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.OneTrainLocks;
import dev.lineclear.rules.interlocking.PassingMarkers;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.interlocking.SectionSignals;
import dev.lineclear.rules.internal.gate.Collars;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.EquipmentFailure;
import dev.lineclear.rules.procedure.internal.assistance.FailedTrain;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.Namesakes;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.permit.PermitGrounds;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import dev.lineclear.rules.procedure.internal.shunting.Shunt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One train, one signal or marker, once, and at caution. The route's points are set and locked before the driver is told. */
public final class PassingSignals {
    /**
     * One ground for passing a signal.
     *
     * @param conditions its own, besides the gate's
     * @param rules that the authority is entered under
     * @param takesRelease the train uses up the section's usual grant
     */
    private record Passing(Move move, Guards conditions, List<Rule> rules, boolean takesRelease) {}

    private PassingSignals() {}

    public static Decision authorise(Frame frame, AuthorisePast order) {
        Signal signal = frame.layout().signal(order.signal());
        Rule rule = signal.form().isMarker() ? TS10_MARKERS : IL_POINTS;
        Optional<Route> route = RouteSetting.asPointsLie(frame, signal.id());
        // The berth of a home signal may still hold the description of the train that is being assisted.
        boolean assisting = route.flatMap(set -> assistingPastHome(frame, order.train(), set))
                .isPresent();
        return (assisting ? Guards.MET : isWaitingAt(frame, order.train(), signal))
                .and(route.isPresent(), rule, () -> "the points are not set for any route from " + signal.id())
                .and(() -> frame.requireDetected(route.orElseThrow().allPoints(ClearingPoint.NONE), rule))
                .then(() -> authorise(frame, order.train(), route.orElseThrow()));
    }

    static Guards isWaitingAt(Frame frame, Headcode train, Signal signal) {
        return isShownAt(frame, train, signal)
                .and(
                        !DriverOrders.isWaitingFor(frame, train, Instruction.SET_BACK)
                                || !Namesakes.of(frame, train).isEmpty(),
                        IL_CONFLICT,
                        () -> train + " is still setting back");
    }

    private static Guards isShownAt(Frame frame, Headcode train, Signal signal) {
        return signal.form().isMarker() && !facesTheOtherWay(frame, train, signal)
                ? PassingMarkers.isWaitingAt(frame, train, signal)
                : require(
                                SectionEnds.trainAt(frame, signal.id()).equals(Optional.of(train)),
                                IL_CONFLICT,
                                () -> train + " is not shown at " + signal.id())
                        .and(!frame.state().signal(signal.id()).off(), IL_CONFLICT, () -> signal.id() + " is off");
    }

    /** An ERTMS train gives its position by the marker ahead of it, and its driver changes ends when he is authorised. */
    private static boolean facesTheOtherWay(Frame frame, Headcode train, Signal marker) {
        return train.equals(SectionEnds.secondTrainAt(frame, marker.id()))
                || frame.state().cabs().stream()
                        .anyMatch(cab -> train.equals(cab.train())
                                && cab.authority().isEmpty()
                                && !cab.at().equals(marker.id())
                                && frame.layout()
                                        .berthOf(cab.at())
                                        .equals(frame.layout().berthOf(marker.id())));
    }

    public static Decision authorise(Frame frame, Headcode train, Route route) {
        Passing passing = passing(frame, train, route);
        return Collars.allow(frame, route)
                .and(passing::conditions)
                .and(() -> Gate.allows(frame, passing.move()))
                .then(() -> Decision.done(effects(frame, train, route, passing)));
    }

    public static Move movement(Frame frame, Headcode train, Route route) {
        return passing(frame, train, route).move();
    }

    private static Passing passing(Frame frame, Headcode train, Route route) {
        Permit permit = route.section() == null
                ? null
                : PermitStages.held(frame, route.section(), route.last().direction(), train)
                        .orElse(null);
        if (permit != null) {
            return onPermit(frame, route, permit);
        }
        Permit onward = assistingPastHome(frame, train, route).orElse(null);
        if (onward != null) {
            return new Passing(
                    Move.pastSignal(train, route, ClearingPoint.NONE, PermitGrounds.of(frame, onward)),
                    Guards.MET,
                    List.of(PermitRecords.host(frame, onward).rule(Clause.FAILED_IN_CLEARING_POINT)),
                    false);
        }
        Case shunt = route.section() == null
                ? null
                : Shunt.lettingIn(frame, route.section(), train).orElse(null);
        return shunt == null
                ? onSignallersWord(frame, train, route)
                : new Passing(
                        Move.pastSignal(train, route, ClearingPoint.NONE, Shunt.grounds(pastFaults(frame), shunt)),
                        Namesakes.areNoneIn(frame, train, shunt.section(), shunt.rule(Clause.SHUNT)),
                        List.of(shunt.rule(Clause.SHUNT)),
                        false);
    }

    private static Passing onPermit(Frame frame, Route route, Permit permit) {
        Case host = PermitRecords.host(frame, permit);
        boolean onStaff =
                permit.terms().purpose() == Purpose.EXAMINE && host.section().staff();
        Grounds grounds = PermitGrounds.of(frame, permit).waiving(Hold.Kind.UNRELEASED_SECTION, hold -> !onStaff);
        return new Passing(
                Move.pastSignal(
                        permit.train(),
                        route,
                        permit.terms().purpose() == Purpose.THROUGH
                                ? route.protection().overlap()
                                : ClearingPoint.NONE,
                        grounds),
                PermitStages.mayEnter(frame, permit)
                        .and(
                                permit.stage() == PermitStage.BRIEFED,
                                PermitStages.ruleOf(host, permit),
                                () -> PermitRecords.describe(permit))
                        .and(() -> FailedTrain.hasStaffForGroundFrame(host, route)),
                host.procedure().permitClauses(host, permit).stream()
                        .map(host::rule)
                        .distinct()
                        .toList(),
                onStaff);
    }

    /** A driver at caution can stop short of the signal, so a train standing beyond it is no bar, though a movement there is. */
    private static Passing onSignallersWord(Frame frame, Headcode train, Route route) {
        boolean marker = frame.layout().signal(route.entry()).form().isMarker();
        Grounds grounds = pastFaults(frame)
                .waiving(
                        Hold.Kind.TRAIN,
                        hold -> hold.circuit() != null && (hold.inOverlap() || mayFollow(frame, route)))
                .citing(hold -> marker ? hold.refusal().also(TS10_MARKERS) : hold.refusal());
        Move move = Move.pastSignal(train, route, route.protection().overlap(), grounds);
        return new Passing(
                move,
                Gate.incidentsAllow(frame, move)
                        .and(() -> needsNoPilot(frame, route))
                        .and(() -> CallingOn.isNotNeeded(frame, train, route)),
                List.of(marker ? TS10_MARKERS : IL_POINTS),
                true);
    }

    private static Grounds pastFaults(Frame frame) {
        return Grounds.NONE.waiving(Hold.Kind.TRAIN, hold -> TrackOccupation.isFault(frame, hold));
    }

    /** Between intermediate markers, a train may follow one that has reported itself at the next. */
    private static boolean mayFollow(Frame frame, Route route) {
        return frame.layout().signal(route.entry()).kind() == Signal.Kind.INTERMEDIATE
                && route.section() == null
                && frame.state().cabs().stream().anyMatch(cab -> cab.at().equals(route.exit()));
    }

    /** The failed train is just inside the home signal, which its assistance must pass as well. */
    private static Optional<Permit> assistingPastHome(Frame frame, Headcode train, Route route) {
        return frame.layout().sectionEndingAt(route.entry()).stream()
                .flatMap(section -> PermitRecords.in(frame, section.id()).stream())
                .filter(permit -> permit.train().equals(train)
                        && permit.stage() == PermitStage.ENTERED
                        && PermitRecords.joinsTrain(frame, permit)
                        && PermitRecords.host(frame, permit).particulars().trackCircuit() != null)
                .findFirst();
    }

    private static Guards needsNoPilot(Frame frame, Route route) {
        Section section = route.section() == null ? null : frame.layout().section(route.section());
        return section == null
                ? Guards.MET
                : require(
                        !EquipmentFailure.reliesOnSignal(section),
                        Clause.SIGNAL_WILL_NOT_CLEAR.in(section),
                        () -> "a train passes " + route.entry()
                                + " at danger only with a pilot, under modified working, or to assist");
    }

    private static List<Effect> effects(Frame frame, Headcode train, Route route, Passing passing) {
        List<Effect> effects = new ArrayList<>(DriverOrders.releasing(
                frame, Namesakes.standingOn(frame, train, List.of(frame.layout().berthOf(route.entry()))), null));
        if (passing.takesRelease()) {
            effects.addAll(SectionSignals.pulled(frame, route));
            effects.addAll(OneTrainLocks.onRouteSet(frame, route));
        }
        effects.add(Effect.log(new RouteLocked(route.id(), InterlockingEvent.Purpose.AUTHORISED, train), IL_CONFLICT));
        ClearingPoint overlap = passing.move().overlap();
        if (route.exit() != null && !overlap.circuits().isEmpty()) {
            Map<PointsId, Lie> points = frame.areCalled(overlap.points()) ? overlap.points() : Map.of();
            effects.add(Effect.log(
                    new OverlapLocked(
                            route.exit(), route.id(), new ClearingPoint(points, overlap.circuits(), overlap.metres())),
                    IL_OVERLAP));
        }
        effects.add(new Effect(new AuthorisedPast(train, route.entry(), false), passing.rules(), NodeId.WORLD));
        return effects;
    }
}
