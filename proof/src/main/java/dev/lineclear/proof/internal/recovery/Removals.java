package dev.lineclear.proof.internal.recovery;

import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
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

    /** Vehicles with no driver, wholly on track that no route leads over, so that no locomotive can be sent to them. */
    static List<Remedy> ofUnreachable(Boxes boxes) {
        return of(
                boxes,
                train -> train.condition().has(Trouble.DRIVERLESS)
                        && boxes.layout().routes().stream().noneMatch(route -> Boxes.isOn(train, route)));
    }

    private static List<Remedy> of(Boxes boxes, Predicate<Train> allowed) {
        return boxes.trains().stream()
                .filter(allowed)
                .map(train -> new Remedy("remove " + train.id(), () -> boxes.remove(train)))
                .toList();
    }
}
