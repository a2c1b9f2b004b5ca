package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.ErtmsRules.TS10_MARKERS;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.InterlockingEvent.AuthorisedPast;
import dev.lineclear.model.event.InterlockingEvent.Purpose;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;

/**
 * Decides a request to pass an ERTMS block marker on the driver's own authority: one train, one marker, once, and at
 * caution.
 */
public final class PassingMarkers {
    /** The driver is ready to stop short of a train that is ahead of him. */
    private static final Grounds FOLLOWING = Grounds.NONE.waiving(Hold.Kind.TRAIN, hold -> hold.circuit() != null);

    private PassingMarkers() {}

    /** Only an automatic marker is passable, so there are no points beyond it. */
    static Decision onOwnAuthority(Frame frame, Headcode train, Signal marker) {
        Route route = frame.layout().routesFrom(marker.id()).get(0);
        return require(
                        marker.form() == Signal.Form.PASSABLE_MARKER,
                        TS10_MARKERS,
                        () -> marker.id() + " is not passable: it needs a movement authority, or the signaller's")
                .and(() -> isWaitingAt(frame, train, marker))
                .and(() -> Gate.incidentsAllow(
                        frame, Move.signalled(route, route.protection().overlap(), Grounds.NONE)))
                .and(
                        frame.worksAutomatically(marker),
                        TS10_MARKERS,
                        () -> "the signaller has closed the route from " + marker.id())
                .and(() -> Gate.allows(frame, Move.pastSignal(train, route, ClearingPoint.NONE, FOLLOWING))
                        .also(TS10_MARKERS))
                .then(() -> authorise(train, route).after(SectionSignals.pulled(frame, route)));
    }

    public static Guards isWaitingAt(Frame frame, Headcode train, Signal marker) {
        return require(
                        frame.state().cabs().stream()
                                .anyMatch(cab ->
                                        train.equals(cab.train()) && cab.at().equals(marker.id())),
                        TS10_MARKERS,
                        () -> train + " has not reported itself at " + marker.id())
                .and(
                        !frame.state().signal(marker.id()).off(),
                        TS10_MARKERS,
                        () -> "the route from " + marker.id() + " is open, so " + train
                                + " can have a movement authority");
    }

    private static Decision authorise(Headcode train, Route route) {
        return Decision.done(
                Effect.log(new RouteLocked(route.id(), Purpose.AUTHORISED), IL_CONFLICT),
                Frame.tellLineside(new AuthorisedPast(train, route.entry(), true), TS10_MARKERS));
    }
}
