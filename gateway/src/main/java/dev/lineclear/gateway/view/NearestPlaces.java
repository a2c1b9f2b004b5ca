package dev.lineclear.gateway.view;

import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The place that is nearest to each track, along the line. */
final class NearestPlaces {
    private record Reached(Track track, Place place, double metres) {}

    private final Map<TrackId, List<Place>> nearest = new HashMap<>();

    NearestPlaces(Layout layout) {
        TrackGraph graph = layout.graph();
        Map<String, List<Track>> joints = TrackGraph.joints(graph.tracks());
        PriorityQueue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::metres));
        for (Place place : layout.places()) {
            for (Position position : place.positions()) {
                Track track = graph.track(position.heading());
                nearest.computeIfAbsent(track.id(), none -> new ArrayList<>()).add(place);
                double toUpEnd = position.heading().direction() == Direction.DOWN
                        ? position.metres()
                        : track.metres() - position.metres();
                reach(open, joints.getOrDefault(track.upEnd(), List.of()), place, toUpEnd);
                reach(open, joints.getOrDefault(track.downEnd(), List.of()), place, track.metres() - toUpEnd);
            }
        }
        // A long section track keeps the place at each of its ends too, and a train's mileage chooses between them.
        Set<List<Object>> seen = new HashSet<>();
        Map<TrackId, Integer> visits = new HashMap<>();
        while (!open.isEmpty()) {
            Reached next = open.remove();
            Track track = next.track();
            boolean own = next.place().positions().stream()
                    .anyMatch(position -> position.heading().track().equals(track.id()));
            if (!own
                    && seen.add(List.of(track.id(), next.place().tiploc()))
                    && visits.merge(track.id(), 1, Integer::sum) <= 2) {
                boolean passesOn = !nearest.containsKey(track.id());
                nearest.computeIfAbsent(track.id(), none -> new ArrayList<>()).add(next.place());
                for (String joint : passesOn ? List.of(track.upEnd(), track.downEnd()) : List.<String>of()) {
                    reach(open, joints.getOrDefault(joint, List.of()), next.place(), next.metres() + track.metres());
                }
            }
        }
    }

    private static void reach(PriorityQueue<Reached> open, List<Track> tracks, Place place, double metres) {
        tracks.forEach(track -> open.add(new Reached(track, place, metres)));
    }

    Optional<Place> to(TrackId track, @Nullable Double miles) {
        List<Place> places = nearest.getOrDefault(track, List.of());
        return miles == null
                ? places.stream().findFirst()
                : places.stream()
                        .min(Comparator.comparingDouble(
                                place -> Math.abs(place.at().miles() - miles)));
    }
}
