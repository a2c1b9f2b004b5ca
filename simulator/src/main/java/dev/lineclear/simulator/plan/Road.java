package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.internal.IdIndex;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Track;
import java.util.List;
import java.util.stream.Stream;

/**
 * An index of a layout's track, for the look-ups that drivers make every second. Tracks and track circuits are
 * numbered, to be kept in bit sets.
 */
public final class Road {
    private final IdIndex<TrackId, Reach> down = new IdIndex<>();
    private final IdIndex<TrackId, Reach> up = new IdIndex<>();
    private final IdIndex<CircuitId, Integer> circuits = new IdIndex<>();
    private final IdIndex<RouteId, List<Reach>> routes = new IdIndex<>();

    Road(Layout layout, Pathfinder pathfinder) {
        for (Track track : layout.graph().tracks()) {
            int number = down.size();
            int circuit =
                    track.circuit() == null ? -1 : circuits.computeIfAbsent(track.circuit(), unseen -> circuits.size());
            down.put(
                    track.id(),
                    new Reach(layout, pathfinder, new Heading(track.id(), Direction.DOWN), number, circuit));
            up.put(track.id(), new Reach(layout, pathfinder, new Heading(track.id(), Direction.UP), number, circuit));
        }
        List<Reach> all = layout.graph().tracks().stream()
                .flatMap(track -> Stream.of(Direction.values()).map(way -> at(new Heading(track.id(), way))))
                .toList();
        all.forEach(reach -> reach.join(this::at));
        all.forEach(Reach::lookForMarker);
        layout.routes()
                .forEach(route -> routes.put(
                        route.id(),
                        List.copyOf(route.path().stream().map(this::at).toList())));
    }

    public Reach at(Heading heading) {
        return requireNonNull((heading.direction() == Direction.DOWN ? down : up).get(heading.track()));
    }

    public List<Reach> along(Route route) {
        return requireNonNull(routes.get(route.id()));
    }

    public int numberOf(TrackId track) {
        return requireNonNull(down.get(track)).trackNumber();
    }

    public int numberOf(CircuitId circuit) {
        return requireNonNull(circuits.get(circuit));
    }

    /** How many tracks there are, which no way can exceed without coming round on itself. */
    public int tracks() {
        return down.size();
    }
}
