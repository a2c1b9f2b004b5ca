package dev.lineclear.launcher.internal.division;

import dev.lineclear.launcher.internal.division.Partition.Edge;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Shares a railway's districts among boxes, by the work that each makes. */
final class Shares {
    /** A route with no points in it needs little thought, and may be left to set itself. */
    private static final double PLAIN_ROUTE_WORK = 0.25;

    private static final double PARTED_PLACE_COST = 1;

    private final Layout layout;
    private final Traffic traffic;
    private final Districts districts;
    private final double[] work;
    private final boolean[] hasPlace;

    Shares(Layout layout, Traffic traffic, Districts districts) {
        this.layout = layout;
        this.traffic = traffic;
        this.districts = districts;
        work = new double[districts.count()];
        for (Route route : layout.routes()) {
            Signal entry = layout.signal(route.entry());
            // The one stands for the trains that are not in the timetable, and for all if there is none.
            work[districts.of(entry)] +=
                    (1 + traffic.trainsOver(route)) * (route.points().isEmpty() ? PLAIN_ROUTE_WORK : 1);
        }
        hasPlace = new boolean[work.length];
        layout.places().stream()
                .map(this::districtOf)
                .filter(district -> work[district] > 0)
                .forEach(district -> hasPlace[district] = true);
    }

    /** Each box needs a place and a signal of its own. */
    int mostBoxes() {
        return (int) Math.max(
                1, IntStream.range(0, work.length).filter(at -> hasPlace[at]).count());
    }

    double workOf(int district) {
        return work[district];
    }

    /** The places that a box could be named after, the chief first. */
    List<Place> places() {
        return layout.places().stream()
                .sorted(Comparator.<Place>comparingLong(place -> traffic.callsAt(place) * platformsAt(place))
                        .thenComparing(place -> !isAtEdge(place))
                        .thenComparingDouble(place -> work[districtOf(place)])
                        // Sidings and junctions are mostly named after their station, with a word or two more.
                        .thenComparingInt(place -> -place.name().length())
                        .reversed())
                .toList();
    }

    private long platformsAt(Place place) {
        return place.positions().stream()
                .map(position -> layout.graph().track(position.heading()).circuit())
                .distinct()
                .count();
    }

    private boolean isAtEdge(Place place) {
        return place.positions().stream()
                .map(Position::heading)
                .anyMatch(heading ->
                        layout.graph().leavesLayout(heading) || layout.graph().leavesLayout(heading.reversed()));
    }

    int districtOf(Place place) {
        return Collections.max(districts.of(place), Comparator.comparingDouble(district -> work[district]));
    }

    /** Gives the number of each district's box. */
    int[] among(int boxes) {
        List<Edge> edges = new ArrayList<>();
        for (Boundary boundary : districts.boundaries()) {
            Track track = boundary.track();
            edges.add(new Edge(districts.at(track.upEnd()), districts.at(track.downEnd()), boundary.cost()));
        }
        for (Place place : layout.places()) {
            int own = districtOf(place);
            districts.of(place).stream()
                    .filter(other -> other != own)
                    .forEach(other -> edges.add(new Edge(own, other, PARTED_PLACE_COST)));
        }
        joinStrayTrack(edges);
        return Partition.of(work, hasPlace, edges, boxes);
    }

    /** Track that is not connected to the rest goes with whatever is drawn nearest to it. */
    private void joinStrayTrack(List<Edge> edges) {
        DisjointSets<Integer> connected = new DisjointSets<>();
        edges.forEach(edge -> connected.join(edge.one(), edge.other()));
        Spot[] spots = new Spot[work.length];
        Arrays.fill(spots, new Spot(0, 0));
        for (Track track : layout.graph().tracks()) {
            layout.drawing(track.id()).stream()
                    .findFirst()
                    .ifPresent(spot -> spots[districts.at(track.upEnd())] = spot);
        }
        int busiest = IntStream.range(0, work.length)
                .boxed()
                .max(Comparator.comparingDouble(district -> work[district]))
                .orElseThrow();
        for (int district = 0; district < work.length; district++) {
            int stray = district;
            if (!connected.find(stray).equals(connected.find(busiest))) {
                int nearest = IntStream.range(0, work.length)
                        .boxed()
                        .filter(other -> connected.find(other).equals(connected.find(busiest)))
                        .min(Comparator.comparingDouble(other ->
                                Math.hypot(spots[other].x() - spots[stray].x(), spots[other].y() - spots[stray].y())))
                        .orElseThrow();
                connected.join(nearest, stray);
                edges.add(new Edge(nearest, stray, 0));
            }
        }
    }
}
