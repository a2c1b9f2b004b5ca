package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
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

    static List<RecoveryStep> ofWrecks(Boxes boxes) {
        return of(boxes, Train::wrecked);
    }

    /** Vehicles that cannot move, if no route leads up to them from either of its ends, over points that lie for it. */
    static List<RecoveryStep> ofUnreachable(Boxes boxes) {
        return of(
                boxes,
                train -> train.condition().isImmobile()
                        && boxes.layout().routes().stream()
                                .noneMatch(route ->
                                        leadsTo(boxes, route, train) && hasFreeEnd(boxes.layout(), route, train)));
    }

    /** An engine must be able to stand at the route's signal, or to set back from the next. */
    private static boolean hasFreeEnd(Layout layout, Route route, Train train) {
        List<TrackId> under = train.body().path().stream().map(Heading::track).toList();
        return !under.contains(layout.signal(route.entry()).heading().track())
                || (route.exit() != null && !under.contains(route.last().track()));
    }

    private static List<RecoveryStep> of(Boxes boxes, Predicate<Train> allowed) {
        return boxes.trains().stream()
                .filter(allowed)
                .map(train -> new RecoveryStep("remove " + train.id(), () -> boxes.remove(train)))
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
