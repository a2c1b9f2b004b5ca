package dev.lineclear.gateway.diagram;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The track that a box's diagram shows: its own track circuits, and the line on from them as far as another box's. */
final class Area {
    /**
     * Tracks that run on from one another with every set of points normal, and so are drawn on one level.
     *
     * @param turnouts the joints at which it leaves another road
     */
    record Road(int number, List<Track> tracks, List<String> turnouts) {}

    final Layout layout;
    final BoxId box;
    final TrackGraph graph;
    final Lettering lettering;
    final Set<Track> tracks = new LinkedHashSet<>();
    final List<Road> roads = new ArrayList<>();
    private final Map<String, List<Track>> joints;
    private final Map<TrackId, Road> roadOf = new HashMap<>();
    private final Map<String, List<Points.End>> pointsAt = new HashMap<>();

    Area(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
        graph = layout.graph();
        lettering = new Lettering(layout, box);
        Deque<Track> open = new ArrayDeque<>();
        layout.circuitsAt(box).forEach(circuit -> circuit.tracks().forEach(track -> open.add(graph.track(track))));
        while (!open.isEmpty()) {
            Track track = open.removeFirst();
            if (tracks.add(track)) {
                neighbours(track).filter(next -> next.circuit() == null).forEach(open::add);
            }
        }
        joints =
                TrackGraph.joints(Stream.concat(tracks.stream(), tracks.stream().flatMap(this::neighbours))
                        .distinct()
                        .toList());
        layout.pointsAt(box)
                .forEach(points -> points.ends()
                        .forEach(end -> pointsAt.computeIfAbsent(jointOf(end), joint -> new ArrayList<>())
                                .add(end)));
        tracks.forEach(this::layRoad);
    }

    private Stream<Track> neighbours(Track track) {
        return Stream.of(Direction.UP, Direction.DOWN)
                .flatMap(end -> graph.beyond(new Heading(track.id(), end)).stream())
                .map(link -> graph.track(link.to()));
    }

    static List<String> ends(Track track) {
        return List.of(track.upEnd(), track.downEnd());
    }

    static boolean cross(Track one, Track other) {
        return one.id().equals(other.crosses()) || other.id().equals(one.crosses());
    }

    /** Every track at a joint, whether or not it is shown. */
    List<Track> at(String joint) {
        return requireNonNull(joints.get(joint));
    }

    String jointOf(Points.End end) {
        return TrackGraph.jointOf(end.tracks().stream().map(graph::track).toList())
                .orElseThrow();
    }

    private void layRoad(Track first) {
        if (roadOf.containsKey(first.id())) {
            return;
        }
        Road road = new Road(roads.size(), new ArrayList<>(), new ArrayList<>());
        roads.add(road);
        Deque<Track> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty()) {
            Track track = open.removeFirst();
            if (roadOf.putIfAbsent(track.id(), road) == null) {
                road.tracks().add(track);
                for (String joint : ends(track)) {
                    if (turnsOut(track, joint)) {
                        road.turnouts().add(joint);
                    } else {
                        straightAt(joint).forEach(open::add);
                    }
                }
            }
        }
    }

    boolean turnsOut(Track track, String joint) {
        return pointsAt.getOrDefault(joint, List.of()).stream()
                .anyMatch(end -> end.reverse().equals(track.id()));
    }

    boolean isToe(Track track, String joint) {
        return pointsAt.getOrDefault(joint, List.of()).stream()
                .anyMatch(end -> end.toe().equals(track.id()));
    }

    private Stream<Track> straightAt(String joint) {
        return at(joint).stream().filter(track -> tracks.contains(track) && !turnsOut(track, joint));
    }

    Road roadOf(TrackId track) {
        return requireNonNull(roadOf.get(track));
    }

    /** The road that runs straight through a joint. */
    Road roadAt(String joint) {
        return roadOf(straightAt(joint).findFirst().orElseThrow().id());
    }

    /** Whether a road only joins two others, and so is drawn as one slanting line. */
    boolean isCrossover(Road road) {
        return road.turnouts().size() == 2
                && roadAt(road.turnouts().get(0)).number()
                        != roadAt(road.turnouts().get(1)).number()
                && road.tracks().stream()
                        .allMatch(track -> signalsOn(track).isEmpty()
                                && ends(track).stream().noneMatch(joint -> isToe(track, joint)));
    }

    List<Signal> signalsOn(Track track) {
        return Stream.of(Direction.values())
                .map(direction -> new Heading(track.id(), direction))
                .flatMap(heading -> Stream.of(graph.stopSignalAt(heading), graph.distantAt(heading)))
                .filter(signal -> signal != null && signal.box().equals(box) && signal.form() != Signal.Form.NONE)
                .toList();
    }

    boolean hasSignalOn(Track track, Direction facing) {
        return signalsOn(track).stream().anyMatch(signal -> signal.heading().direction() == facing);
    }

    /** Whether the line goes on beyond this end of a track, to another box or off the layout. */
    boolean isOpen(Heading heading) {
        return graph.leavesLayout(heading)
                || at(graph.jointAt(heading)).stream().anyMatch(track -> !tracks.contains(track));
    }
}
