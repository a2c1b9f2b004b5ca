package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.command.InterlockingCommand.RemoveTrain;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.event.InterlockingEvent.TrainRemoved;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.internal.Procedures;
import java.util.List;
import java.util.function.Predicate;

/** Decides whether a train may be put on the layout or taken off it, so that no movement is put at risk. */
public final class Placing {
    private Placing() {}

    static Decision place(Frame frame, PlaceTrain place) {
        int metres = requireNonNullElse(place.lengthMetres(), PlaceTrain.USUAL_LENGTH_METRES);
        TrainPlaced placed = new TrainPlaced(
                place.train(), place.signal(), frame.layout().berthOf(place.signal()), metres, place.roster());
        return canPlace(frame, place.signal(), metres)
                .then(
                        Frame.tellLineside(placed, IL_CONFLICT),
                        Effect.log(new Described(place.train(), placed.trackCircuit(), null)));
    }

    public static Guards canPlace(Frame frame, SignalId signal, int metres) {
        Circuit berth = frame.layout().circuit(frame.layout().berthOf(signal));
        return isUnwanted(frame, berth.id(), route -> false, Procedures.ALL.allowPlacing(frame, berth.id()))
                .and(
                        metres <= berth.metres(),
                        IL_CONFLICT,
                        () -> berth.id() + " has room for " + (int) berth.metres() + " m, and the train is " + metres
                                + " m long")
                .and(() -> frame.requireClear(List.of(berth.id()), IL_CONFLICT, ""));
    }

    static Decision remove(Frame frame, RemoveTrain remove) {
        return canRemove(frame, remove.trackCircuit())
                .then(Frame.tellLineside(new TrainRemoved(remove.trackCircuit()), IL_CONFLICT))
                .preceded(Describer.erase(frame, remove.trackCircuit()));
    }

    public static Guards canRemove(Frame frame, CircuitId circuit) {
        return isUnwanted(
                        frame, circuit, route -> hasBeenRun(frame, route), Procedures.ALL.allowRemoving(frame, circuit))
                .and(!frame.state().isClear(circuit), IL_CONFLICT, () -> "there is no train on " + circuit)
                .andEach(
                        frame.lockedRoutes(),
                        route -> require(
                                !frame.layout().berthOf(route.entry()).equals(circuit)
                                        || isHeldByOverhang(frame, route),
                                IL_CONFLICT,
                                () -> Locking.describe(frame, route)));
    }

    /** A train that is too long for a dead end keeps the route out of it locked, although it is going nowhere. */
    private static boolean isHeldByOverhang(Frame frame, Route route) {
        InterlockingState.RouteLock lock = frame.state().routes().get(route.id());
        Heading back = frame.layout().signal(route.entry()).heading().reversed();
        return lock != null
                && lock.entered() > 0
                && !frame.state().signal(route.entry()).off()
                && frame.layout().graph().beyond(back).isEmpty()
                && !frame.layout().graph().leavesLayout(back);
    }

    /** A route stays locked behind a train while another is signalled up to it, but no longer needs the first. */
    private static boolean hasBeenRun(Frame frame, Route route) {
        InterlockingState.RouteLock lock = frame.state().routes().get(route.id());
        return lock != null
                && lock.entered() == route.circuits().size()
                && !frame.state().signal(route.entry()).off();
    }

    private static Guards isUnwanted(Frame frame, CircuitId circuit, Predicate<Route> finished, Guards byProcedures) {
        return require(
                        frame.layout().isStandingRoom(circuit),
                        IL_CONFLICT,
                        () -> circuit
                                + (frame.layout().circuit(circuit).tracks().stream()
                                                .anyMatch(track -> frame.layout()
                                                        .sectionOver(track)
                                                        .isPresent())
                                        ? " is in a block section"
                                        : " holds points")
                                + ", and trains are put on and taken off only on plain track in station limits")
                .and(() -> Locking.freeOfHolds(frame, List.of(circuit), (section, hold) -> false))
                .and(() -> Locking.freeOfRoutes(frame, List.of(circuit), finished, IL_CONFLICT))
                .and(() -> byProcedures)
                .and(() -> Locking.freeOfOverlaps(frame, List.of(circuit), (signal, lock) -> false));
    }
}
