package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A way over the track, with the points that it needs. */
record Walk(List<Heading> path, Map<PointsId, Lie> points) {
    private static final int MAX_STEPS = 20_000;

    /** Every way that a train could be signalled beyond a heading, each until it is long enough or the track ends. */
    static List<Walk> beyond(Heading start, TrackGraph graph, Predicate<Walk> longEnough) {
        List<Walk> found = new ArrayList<>();
        Deque<Walk> open = new ArrayDeque<>(new Walk(List.of(), Map.of()).onwards(start, graph));
        for (int steps = 0; !open.isEmpty(); steps++) {
            if (steps > MAX_STEPS) {
                throw new BadInput("leads over more than " + MAX_STEPS + " tracks without meeting another signal");
            }
            Walk walk = open.removeFirst();
            if (longEnough.test(walk) || graph.beyond(walk.last()).isEmpty()) {
                found.add(walk);
            } else {
                open.addAll(walk.onwards(walk.last(), graph));
            }
        }
        found.sort(Comparator.comparingLong(walk ->
                walk.points.values().stream().filter(Lie.REVERSE::equals).count()));
        return found;
    }

    private List<Walk> onwards(Heading from, TrackGraph graph) {
        List<Walk> onwards = new ArrayList<>();
        for (TrackGraph.Link link : graph.beyond(from)) {
            boolean settable = link.points() == null || points.getOrDefault(link.points(), link.lie()) == link.lie();
            if (settable && graph.track(link.to()).allows(link.to().direction()) && !path.contains(link.to())) {
                onwards.add(new Walk(
                        Copies.plus(path, link.to()),
                        link.points() == null ? points : Copies.with(points, link.points(), link.lie())));
            }
        }
        return onwards;
    }

    Heading last() {
        return path.get(path.size() - 1);
    }

    /** The track circuits met before the first track that is not this box's. */
    List<CircuitId> circuitsOf(BoxId box, Draft draft) {
        return tracks(draft)
                .takeWhile(track -> box.equals(draft.ownerOf(track)))
                .map(track -> requireNonNull(track.circuit()))
                .distinct()
                .toList();
    }

    /** The first track on which this box could not detect a train. */
    Optional<Track> unseenBy(BoxId box, Draft draft) {
        return tracks(draft).filter(track -> !box.equals(draft.ownerOf(track))).findFirst();
    }

    private Stream<Track> tracks(Draft draft) {
        return path.stream().map(heading -> draft.tracks.get(heading.track()));
    }
}
