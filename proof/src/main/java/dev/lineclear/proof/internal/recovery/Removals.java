package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.simulator.world.Train;
import java.util.List;
import java.util.function.Predicate;

/**
 * The only trains that may be taken away. The test looks at the track and the train alone, and never at what the rules
 * allow, so that a dead end in the rules cannot pass for a train that is out of reach.
 */
final class Removals {
    private Removals() {}

    static List<Remedy> ofWrecks(Boxes boxes) {
        return of(boxes, Train::wrecked);
    }

    /** Vehicles that cannot move, on track over which no route leads, or none whose points they do not lock against it. */
    static List<Remedy> ofUnreachable(Boxes boxes) {
        return of(
                boxes,
                train -> train.condition().isImmobile()
                        && boxes.layout().routes().stream().noneMatch(route -> leadsTo(boxes, route, train)));
    }

    private static List<Remedy> of(Boxes boxes, Predicate<Train> allowed) {
        return boxes.trains().stream()
                .filter(allowed)
                .map(train -> new Remedy("remove " + train.id(), () -> boxes.remove(train)))
                .toList();
    }

    static boolean leadsTo(Boxes boxes, Route route, Train train) {
        Layout layout = boxes.layout();
        return Boxes.isOn(train, route)
                && route.points().entrySet().stream()
                        .allMatch(points ->
                                boxes.railway().world().blades(points.getKey()).lie() == points.getValue()
                                        || train.body().path().stream()
                                                .noneMatch(heading -> layout.circuitsOver(points.getKey()).stream()
                                                        .anyMatch(circuit -> circuit.equals(layout.graph()
                                                                .track(heading)
                                                                .circuit()))));
    }
}
