package dev.lineclear.proof.seeded;

import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.proof.Simulation;
import dev.lineclear.simulator.world.Train;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What is on the move, which decides how long a run waits. */
final class MovingThings {
    private final Layout layout;
    private final Simulation railway;

    MovingThings(Layout layout, Simulation railway) {
        this.layout = layout;
        this.railway = railway;
    }

    Optional<Train> nearPoints() {
        TrackGraph graph = layout.graph();
        return railway.world().trains().stream()
                .filter(train -> train.speed() > 0
                        && layout.sectionOver(train.body().front().track()).isEmpty())
                .filter(train -> Stream.iterate(
                                train.body().front(), at -> !graph.beyond(at).isEmpty(), graph::mainLineBeyond)
                        .limit(3)
                        .anyMatch(at -> graph.beyond(at).get(0).points() != null))
                .findFirst();
    }

    List<List<Heading>> places() {
        return railway.world().trains().stream()
                .map(train -> train.body().path())
                .toList();
    }

    boolean isAnythingHappening() {
        return railway.world().trains().stream()
                .anyMatch(train -> train.speed() > 0
                        || railway.now().isBefore(train.cab().waitUntil())
                        || train.errands().stream().anyMatch(errand -> errand.due() != null));
    }

    boolean arePointsMoving() {
        return railway.world().points().values().stream().anyMatch(blades -> blades.movingUntil() != null);
    }
}
