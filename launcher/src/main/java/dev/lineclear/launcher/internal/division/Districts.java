package dev.lineclear.launcher.internal.division;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The smallest parts of a railway that one box must work whole, such as a station or a junction. They are numbered from 0. */
final class Districts {
    private final Layout layout;
    private final TrackGraph graph;
    private final Map<TrackId, Boundary> boundaryOn = new HashMap<>();
    private final DisjointSets<String> joints = new DisjointSets<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Boundary> boundaries;

    Districts(Layout layout, Traffic traffic, List<Boundary> possible) {
        this.layout = layout;
        graph = layout.graph();
        possible.forEach(boundary -> boundaryOn.put(boundary.track().id(), boundary));
        joinTrack(possible);
        joinEquipment();
        layout.places().stream().filter(traffic::isStation).forEach(place -> join(jointsOf(place)));
        keepOneBoundaryOnEachLine(possible);
        boundaries = possible.stream().filter(this::divides).toList();
        graph.tracks().stream()
                .flatMap(Districts::ends)
                .forEach(joint -> numbers.putIfAbsent(joints.find(joint), numbers.size()));
    }

    int count() {
        return numbers.size();
    }

    int at(String joint) {
        return requireNonNull(numbers.get(joints.find(joint)));
    }

    int of(Signal signal) {
        return at(jointOf(signal.id()));
    }

    /** A place that trains only pass may lie in a different district on each line. */
    List<Integer> of(Place place) {
        return jointsOf(place).map(this::at).distinct().toList();
    }

    /** Those that lie between two districts. */
    List<Boundary> boundaries() {
        return boundaries;
    }

    private static Stream<String> ends(Track track) {
        return Stream.of(track.upEnd(), track.downEnd());
    }

    private String jointOf(SignalId signal) {
        return graph.jointAt(layout.signal(signal).heading());
    }

    private Stream<String> jointsOf(Points points) {
        return points.ends().stream().map(end -> graph.track(end.toe()).upEnd());
    }

    private Stream<String> jointsOf(Place place) {
        return place.positions().stream().map(position -> {
            Track track = graph.track(position.heading());
            Boundary boundary = boundaryOn.get(track.id());
            return boundary == null ? track.upEnd() : boundary.endNear(Boundaries.fromUpEnd(position, track));
        });
    }

    private void join(Stream<String> together) {
        List<String> all = together.toList();
        all.forEach(joint -> joints.join(all.get(0), joint));
    }

    private boolean divides(Boundary boundary) {
        return !joints.find(boundary.track().upEnd())
                .equals(joints.find(boundary.track().downEnd()));
    }

    /** Two lines that cross share a track circuit, and no joint. */
    private void joinTrack(List<Boundary> possible) {
        Set<CircuitId> divisible = new HashSet<>();
        possible.forEach(
                boundary -> divisible.add(requireNonNull(boundary.track().circuit())));
        for (Track track : graph.tracks()) {
            if (!boundaryOn.containsKey(track.id())) {
                join(ends(track));
            }
            CircuitId circuit = track.circuit();
            if (circuit != null && !divisible.contains(circuit)) {
                joints.join(
                        track.upEnd(),
                        graph.track(layout.circuit(circuit).tracks().get(0)).upEnd());
            }
        }
    }

    /** Whatever is locked together stays in one interlocking. */
    private void joinEquipment() {
        layout.boxes().forEach(box -> layout.pointsAt(box.id()).forEach(points -> join(jointsOf(points))));
        for (Route route : layout.routes()) {
            join(Stream.of(
                            Stream.of(jointOf(route.entry())),
                            route.protection().flank().keySet().stream()
                                    .flatMap(points -> jointsOf(layout.points(points))),
                            route.protection().conflicts().stream()
                                    .map(other -> jointOf(layout.route(other).entry())))
                    .flatMap(each -> each));
        }
        for (Signal signal : layout.signals()) {
            if (!signal.isStop()) {
                graph.stopSignalBeyond(signal.heading())
                        .ifPresent(stop -> joints.join(jointOf(signal.id()), jointOf(stop.id())));
            }
        }
    }

    /** A line with only signals on it is divided near its middle, so that lines side by side are divided side by side. */
    private void keepOneBoundaryOnEachLine(List<Boundary> possible) {
        Map<String, List<Boundary>> meeting = new HashMap<>();
        List<Boundary> dividing = possible.stream().filter(this::divides).toList();
        dividing.forEach(boundary -> ends(boundary.track())
                .forEach(end -> meeting.computeIfAbsent(joints.find(end), district -> new ArrayList<>())
                        .add(boundary)));
        meeting.values().removeIf(at -> at.size() != 2);
        layout.places().stream().flatMap(this::jointsOf).forEach(joint -> meeting.remove(joints.find(joint)));
        layout.boxes().stream()
                .flatMap(box -> layout.pointsAt(box.id()).stream())
                .flatMap(this::jointsOf)
                .forEach(joint -> meeting.remove(joints.find(joint)));
        Set<TrackId> seen = new HashSet<>();
        List<Boundary> spare = new ArrayList<>();
        for (Boundary boundary : dividing) {
            if (seen.add(boundary.track().id())) {
                List<Boundary> line = new ArrayList<>();
                onFrom(boundary, boundary.track().upEnd(), meeting, seen).forEach(before -> line.add(0, before));
                line.add(boundary);
                line.addAll(onFrom(boundary, boundary.track().downEnd(), meeting, seen));
                line.remove(bestOf(line));
                spare.addAll(line);
            }
        }
        spare.forEach(boundary -> join(ends(boundary.track())));
    }

    private List<Boundary> onFrom(Boundary first, String end, Map<String, List<Boundary>> meeting, Set<TrackId> seen) {
        List<Boundary> found = new ArrayList<>();
        Boundary last = first;
        for (String district = joints.find(end); meeting.containsKey(district); ) {
            List<Boundary> two = requireNonNull(meeting.get(district));
            last = two.get(two.get(0).track().equals(last.track()) ? 1 : 0);
            if (!seen.add(last.track().id())) {
                break;
            }
            found.add(last);
            String up = joints.find(last.track().upEnd());
            district = up.equals(district) ? joints.find(last.track().downEnd()) : up;
        }
        return found;
    }

    /** The index of the cheapest, and of those the nearest to the middle. */
    private static int bestOf(List<Boundary> line) {
        int best = 0;
        for (int index = 1; index < line.size(); index++) {
            int dearer = line.get(index).cost() - line.get(best).cost();
            if (dearer < 0
                    || (dearer == 0 && Math.abs(2 * index + 1 - line.size()) < Math.abs(2 * best + 1 - line.size()))) {
                best = index;
            }
        }
        return best;
    }
}
