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

    static List<Remedy> ofWrecks(Railway railway) {
        return of(railway, Train::wrecked);
    }

    /** Vehicles with no driver, wholly on track that no route leads over, so that no locomotive can be sent to them. */
    static List<Remedy> ofUnreachable(Railway railway) {
        return of(
                railway,
                train -> train.condition().has(Trouble.DRIVERLESS)
                        && railway.layout().routes().stream().noneMatch(route -> Boxes.isOn(train, route)));
    }

    private static List<Remedy> of(Railway railway, Predicate<Train> allowed) {
        return railway.world().trains().stream()
                .filter(allowed)
                .map(train -> new Remedy("remove " + train.id(), () -> railway.remove(train)))
                .toList();
    }
}
