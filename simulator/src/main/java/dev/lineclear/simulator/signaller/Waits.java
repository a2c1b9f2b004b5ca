package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.InterlockingRules;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Placing;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.simulator.internal.ways.Wait;
import dev.lineclear.simulator.plan.Roster;
import dev.lineclear.simulator.world.Train;
import java.util.Objects;
import java.util.Optional;

/** Says what a train that has stopped for good wants, and what holds that. */
final class Waits {
    private final SignallerView view;
    private final RouteAheadIndex routesAhead;
    private final Regulator regulator;

    Waits(SignallerView view, RouteAheadIndex routesAhead, Regulator regulator) {
        this.view = view;
        this.routesAhead = routesAhead;
        this.regulator = regulator;
    }

    Wait of(Train train) {
        String where = " on " + train.body().front().track();
        RouteAhead prospect = routesAhead.of(train);
        if (train.wrecked() || train.condition().isImmobile()) {
            return Wait.on("assistance" + where, train.wrecked() ? "an accident" : "its own failure");
        } else if (train.isTold(Instruction.STAY)) {
            return Wait.on("to be told to proceed" + where, "an instruction to stay");
        } else if (train.isAwaitingChange(view.plan())) {
            String wants = (prospect.clearedTo().join() == null ? "to be divided" : "to be joined") + where;
            return routesAhead.joining().stream()
                    .filter(other -> !other.equals(prospect)
                            && Objects.equals(
                                    other.clearedTo().joinAhead(),
                                    prospect.clearedTo().join()))
                    .findFirst()
                    .map(other -> by(wants, other.train()))
                    .orElse(Wait.on(wants, "the interlocking, which has not allowed it"));
        } else if (prospect.clearedTo().steps().isEmpty()) {
            return Wait.on(
                    "a way on from " + prospect.clearedTo().heading().track(),
                    "the layout, which has no route from there to its next call");
        }
        FutureStand.Step step = prospect.clearedTo().steps().get(0);
        Route route = step.route();
        String wants = "the route " + route.id();
        Frame frame = view.frame(route.box());
        Guards settable = RouteSetting.isSet(frame, route)
                ? frame.requireDetected(route.allPoints(route.protection().overlap()), InterlockingRules.IL_POINTS)
                : RouteSetting.canSet(frame, route);
        // A collar, or points that have failed under a route that is set, holds the train whatever else is near.
        Optional<Refusal> own =
                settable.refusal().filter(why -> why.rule() == null || RouteSetting.isSet(frame, route));
        if (own.isPresent()) {
            return Wait.on(wants, own.get().detail());
        }
        return standingOn(step.needs(), train.id())
                .or(() -> regulator.firstInTheWay(prospect))
                .map(other -> by(wants, other))
                .orElse(Wait.on(
                        wants, settable.refusal().map(Refusal::detail).orElse("nothing that the signaller can see")));
    }

    /** For a roster that is due, and has not been put on. */
    Wait toComeOn(int number, Roster roster) {
        String wants = "to come on at " + roster.signal();
        BoxId box = view.layout().signal(roster.signal()).box();
        RouteAhead placed =
                new RouteAhead(view, routesAhead.claims(), Control.asPlaced(view, number, roster), false, null);
        return standingOn(placed.clearedTo().held(), placed.train().id())
                .or(() -> regulator.firstInTheWay(placed))
                .map(other -> by(wants, other))
                .orElse(Wait.on(
                        wants,
                        Placing.canPlace(
                                        view.frame(box),
                                        roster.signal(),
                                        roster.stock().lengthMetres())
                                .refusal()
                                .map(Refusal::detail)
                                .orElse("the trains that are due on before it")));
    }

    private Optional<Train> standingOn(TrackClaim track, int besides) {
        return view.world().trains().stream()
                .filter(other -> other.id() != besides
                        && routesAhead.of(other).clearedTo().held().meets(track))
                .findFirst();
    }

    private static Wait by(String wants, Train holder) {
        return new Wait(wants, holder.headcode().text(), holder.id());
    }
}
