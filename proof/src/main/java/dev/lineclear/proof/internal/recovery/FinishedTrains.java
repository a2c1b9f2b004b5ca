package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.command.InterlockingCommand.RemoveTrain;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.simulator.plan.Pathfinder;
import dev.lineclear.simulator.world.Train;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * On a railway with no way off, a train without a timetable would shuttle for ever. It has finished when it stands at
 * a buffer stop in station limits, and Control takes it off there as it does any train whose work is done.
 */
final class FinishedTrains {
    private final Boxes boxes;
    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Map<Heading, Boolean> trapped = new HashMap<>();
    private final Set<Integer> running = new HashSet<>();

    FinishedTrains(Boxes boxes) {
        this.boxes = boxes;
        layout = boxes.layout();
        pathfinder = new Pathfinder(layout);
    }

    /** Tries each train once a visit, before it can be signalled out again. One that has just been put on has work to do. */
    void takeOffArrivals() {
        for (Train train : boxes.trains()) {
            if (train.speed() > 0) {
                running.add(train.id());
            } else if (running.remove(train.id()) && isFinished(train)) {
                boxes.byHand(() -> takeOff(train));
            }
        }
    }

    List<RecoveryStep> atStandstill() {
        return boxes.trains().stream()
                .filter(this::isFinished)
                .map(train -> new RecoveryStep("take off " + train.id(), () -> takeOff(train)))
                .toList();
    }

    private boolean isFinished(Train train) {
        CircuitId circuit =
                train.standingOn(layout.graph()).filter(layout::isStandingRoom).orElse(null);
        Heading front = train.body().front();
        return circuit != null
                && !train.wrecked()
                && !train.condition().isImmobile()
                && Stream.of(front, front.reversed())
                        .anyMatch(end -> layout.graph().beyond(end).isEmpty())
                && trapped.computeIfAbsent(front, this::hasNoWayOff);
    }

    private boolean hasNoWayOff(Heading front) {
        return layout.routes().stream()
                        .map(Route::last)
                        .filter(layout.graph()::leavesLayout)
                        .noneMatch(edge -> pathfinder.way(front, edge).isPresent())
                && !layout.graph().leavesLayout(front)
                && !layout.graph().leavesLayout(front.reversed());
    }

    private boolean takeOff(Train train) {
        Circuit circuit = layout.circuit(train.standingOn(layout.graph()).orElseThrow());
        RemoveTrain order = new RemoveTrain(circuit.id());
        if (boxes.give(circuit.box(), order)) {
            return true;
        }
        new Authorities(boxes).takeBack();
        return boxes.find(train).filter(this::isFinished).isPresent() && boxes.give(circuit.box(), order);
    }
}
