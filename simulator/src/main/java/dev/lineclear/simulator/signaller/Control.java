package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.command.InterlockingCommand.RemoveTrain;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.rules.interlocking.Placing;
import dev.lineclear.simulator.plan.Roster;
import dev.lineclear.simulator.world.Body;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts the timetable's trains on the layout when they are due, and takes them off when their work is done. */
final class Control {
    /** The numbers of the rosters that are waiting to come on. */
    private final Map<BoxId, List<Integer>> due = new HashMap<>();

    private WorldState.@Nullable Placed placed;
    private RailwayTime listedAt = RailwayTime.START;

    /** Lists the trains that are due, and calls the attention of their boxes. */
    void follow(SignallerView view, Consumer<BoxId> alert) {
        if (view.now().equals(listedAt) && view.world().placed().equals(placed)) {
            return;
        }
        listedAt = view.now();
        placed = view.world().placed();
        due.clear();
        for (int number = placed.before(); ; number++) {
            Roster roster = view.plan()
                    .roster(number)
                    .filter(next -> !view.now().isBefore(next.placeAt()))
                    .orElse(null);
            if (roster == null) {
                due.keySet().forEach(alert);
                return;
            }
            if (!placed.includes(number)) {
                due.computeIfAbsent(view.layout().signal(roster.signal()).box(), box -> new ArrayList<>())
                        .add(number);
            }
        }
    }

    /** What could be done at one box, given the trains {@code near} it. */
    List<Move> moves(SignallerView view, BoxId box, List<RouteAhead> near, Supplier<Regulator> regulator) {
        List<Move> moves = new ArrayList<>();
        for (RouteAhead ahead : near) {
            Train train = ahead.train();
            if (train.speed() == 0 && (isFinished(view, train) || AssistanceWork.isSpare(view, train))) {
                circuitToLeave(view, train)
                        .map(view.layout()::circuit)
                        .filter(circuit -> circuit.box().equals(box)
                                && Placing.canRemove(view.frame(box), circuit.id())
                                        .met())
                        .ifPresent(circuit -> moves.add(Move.of(box, new RemoveTrain(circuit.id()))));
            }
        }
        Set<SignalId> queuedAt = new HashSet<>();
        for (int number : due.getOrDefault(box, List.of())) {
            Roster roster = view.plan().roster(number).orElseThrow();
            int metres = roster.stock().lengthMetres();
            if (queuedAt.add(roster.signal())
                    && Placing.canPlace(view.frame(box), roster.signal(), metres)
                            .met()
                    && regulator.get().allowsPlacing(asPlaced(view, number, roster))) {
                moves.add(Move.of(
                        box, new PlaceTrain(roster.first().working().headcode(), roster.signal(), metres, number)));
            }
        }
        return moves;
    }

    static Train asPlaced(SignallerView view, int number, Roster roster) {
        Position front = roster.first().planned();
        return Train.placed(
                -1 - number,
                roster.first().working().headcode(),
                number,
                roster.stock(),
                new Body(List.of(front.heading()), front.metres()),
                view.now());
    }

    /** A train that is longer than the last track circuit of the layout can never be wholly on it. */
    private static Optional<CircuitId> circuitToLeave(SignallerView view, Train train) {
        TrackGraph graph = view.layout().graph();
        return graph.leavesLayout(train.body().front())
                ? train.standingOn(graph)
                : train.body().within(graph);
    }

    private static boolean isFinished(SignallerView view, Train train) {
        return !view.now().isBefore(train.cab().waitUntil())
                && (view.layout().graph().leavesLayout(train.body().front())
                        || (train.roster() != null
                                && train.cab().next()
                                        == train.waypoints(view.plan()).size()));
    }
}
