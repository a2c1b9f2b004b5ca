package dev.lineclear.rules.procedure;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.ErtmsRules.TS10_MARKERS;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static dev.lineclear.rules.InterlockingRules.IL_OVERLAP;
import static dev.lineclear.rules.InterlockingRules.IL_POINTS;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.event.InterlockingEvent;
import dev.lineclear.model.event.InterlockingEvent.AuthorisedPast;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** One train, one signal or marker, once, and at caution. The route's points are set and locked before the driver is told. */
public final class PassingAtDanger {
    private PassingAtDanger() {}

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
                .and(() -> Drivers.mayMove(frame, order.train()))
                .then(() -> authorise(frame, order.train(), route.orElseThrow()));
    }

    static Guards isWaitingAt(Frame frame, Headcode train, Signal signal) {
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
        return Optional.ofNullable(frame.state().sessions().get(train))
                .filter(session -> session.authority().isEmpty()
                        && !session.at().equals(marker.id())
                        && frame.layout()
                                .berthOf(session.at())
                                .equals(frame.layout().berthOf(marker.id())))
                .isPresent();
    }

    private static Decision authorise(Frame frame, Headcode train, Route route) {
        Signal signal = frame.layout().signal(route.entry());
        Permit permit = route.section() == null
                ? null
                : Permits.held(frame, route.section(), route.last().direction(), train)
                        .orElse(null);
        Permit onward = assistingPastHome(frame, train, route).orElse(null);
        Case shunt = route.section() == null
                ? null
                : Case.in(frame, route.section()).stream()
                        .filter(incident -> incident.procedure().letsIn(incident, train))
                        .findFirst()
                        .orElse(null);
        if (permit != null) {
            Case host = Permits.host(frame, permit);
            boolean onStaff = permit.terms().purpose() == Purpose.EXAMINE
                    && host.section().staff();
            return Permits.mayEnter(frame, permit)
                    .and(
                            permit.stage() == PermitStage.BRIEFED,
                            Permits.ruleOf(host, permit),
                            () -> Permits.describe(permit))
                    .and(() -> FailedTrain.hasStaffForGroundFrame(host, route))
                    .and(() -> onStaff ? SectionSignals.isReleased(frame, route) : Guards.MET)
                    .and(() -> isUnwanted(frame, train, route, permit.section()))
                    .then(() -> given(
                            frame,
                            train,
                            route,
                            onStaff,
                            host.procedure().permitClauses(host, permit).stream()
                                    .map(host::rule)
                                    .distinct()
                                    .toList()));
        }
        if (onward != null) {
            return isUnwanted(frame, train, route, onward.section())
                    .then(() -> given(
                            frame,
                            train,
                            route,
                            false,
                            List.of(Permits.host(frame, onward).rule(Clause.FAILED_IN_CLEARING_POINT))));
        }
        if (shunt != null) {
            return RouteSetting.isUnwanted(frame, route)
                    .then(() -> given(frame, train, route, false, List.of(shunt.rule(Clause.SHUNT))));
        }
        Guards usual = SectionSignals.isReleased(frame, route).and(() -> RouteSetting.isUnwanted(frame, route));
        return Restrictions.ofSectionBeyond(frame, route)
                .and(() -> Restrictions.ofWay(frame, route))
                .and(() -> needsNoPilot(frame, route))
                .and(() -> Permissive.isNotNeeded(frame, train, route))
                .and(() -> signal.form().isMarker() ? usual.also(TS10_MARKERS) : usual)
                .then(() ->
                        given(frame, train, route, true, List.of(signal.form().isMarker() ? TS10_MARKERS : IL_POINTS)));
    }

    /** The failed train is just inside the home signal, which its assistance must pass as well. */
    private static Optional<Permit> assistingPastHome(Frame frame, Headcode train, Route route) {
        return frame.layout().sectionEndingAt(route.entry()).stream()
                .flatMap(section -> Permits.in(frame, section.id()).stream())
                .filter(permit -> permit.train().equals(train)
                        && permit.stage() == PermitStage.ENTERED
                        && Permits.joinsTrain(frame, permit)
                        && Permits.host(frame, permit).particulars().trackCircuit() != null)
                .findFirst();
    }

    private static Guards isUnwanted(Frame frame, Headcode train, Route route, SectionId agreed) {
        return Claims.areNone(
                frame, train, route, route.circuits(), Collections.singleton(agreed), IL_CONFLICT, IL_OVERLAP);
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

    /** {@code takesRelease} is whether the train uses up the section's usual grant. */
    private static Decision given(Frame frame, Headcode train, Route route, boolean takesRelease, List<Rule> rules) {
        List<Effect> effects = new ArrayList<>(Drivers.releasing(frame, train));
        if (takesRelease) {
            effects.addAll(SectionSignals.pulled(frame, route));
            effects.addAll(OneTrainLocks.onRouteSet(frame, route));
        }
        effects.add(Effect.log(new RouteLocked(route.id(), InterlockingEvent.Purpose.AUTHORISED), IL_CONFLICT));
        effects.add(new Effect(new AuthorisedPast(train, route.entry(), false), rules, NodeId.WORLD));
        return Decision.done(effects);
    }
}
