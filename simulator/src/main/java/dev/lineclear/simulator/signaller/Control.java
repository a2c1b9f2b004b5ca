package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.command.InterlockingCommand.RemoveTrain;
import dev.lineclear.model.layout.Position;
import dev.lineclear.rules.interlocking.Placing;
import dev.lineclear.simulator.plan.Roster;
import dev.lineclear.simulator.world.Body;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Puts the timetable's trains on the layout when they are due, and takes them off when their work is done. */
final class Control {
    private Control() {}

    static List<Move> moves(Panorama view, Supplier<Regulator> regulator) {
        List<Move> moves = new ArrayList<>();
        for (Train train : view.world().trains()) {
            if (isFinished(view, train) || (Rescue.isSpare(view, train) && train.speed() == 0)) {
                train.body()
                        .within(view.layout().graph())
                        .map(view.layout()::circuit)
                        .filter(circuit -> Placing.canRemove(view.frame(circuit.box()), circuit.id())
                                .met())
                        .ifPresent(circuit -> moves.add(Move.of(circuit.box(), new RemoveTrain(circuit.id()))));
            }
        }
        Set<SignalId> queuedAt = new HashSet<>();
        for (int number = view.world().placed().before(); ; number++) {
            Roster roster = view.plan()
                    .roster(number)
                    .filter(due -> !view.now().isBefore(due.placeAt()))
                    .orElse(null);
            if (roster == null) {
                return moves;
            }
            BoxId box = view.layout().signal(roster.signal()).box();
            int metres = roster.stock().lengthMetres();
            if (!view.world().placed().includes(number)
                    && queuedAt.add(roster.signal())
                    && Placing.canPlace(view.frame(box), roster.signal(), metres)
                            .met()
                    && regulator.get().allowsPlacing(asPlaced(view, number, roster))) {
                moves.add(Move.of(
                        box, new PlaceTrain(roster.first().working().headcode(), roster.signal(), metres, number)));
            }
        }
    }

    static Train asPlaced(Panorama view, int number, Roster roster) {
        Position front = roster.first().planned();
        return Train.placed(
                -1 - number,
                roster.first().working().headcode(),
                number,
                roster.stock(),
                new Body(List.of(front.heading()), front.metres()),
                view.now());
    }

    private static boolean isFinished(Panorama view, Train train) {
        if (train.speed() > 0 || view.now().isBefore(train.cab().waitUntil())) {
            return false;
        }
        return view.layout().graph().leavesLayout(train.body().front())
                || (train.roster() != null
                        && train.cab().next() == train.waypoints(view.plan()).size());
    }
}
