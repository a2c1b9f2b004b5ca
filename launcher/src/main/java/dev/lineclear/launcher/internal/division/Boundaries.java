package dev.lineclear.launcher.internal.division;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds the spots where a railway could be divided: on plain line that runs on to a signal, whichever way a train comes. */
final class Boundaries {
    private static final int TWO_WAY_COST = 2;
    private static final int STATION_COST = 2;
    private static final int PLACE_COST = 1;

    /** A boundary is at least this far from where trains call. */
    private static final int CLEAR_OF_STATION_METRES = 100;

    private final Layout layout;
    private final TrackGraph graph;
    private final Traffic traffic;
    private final Map<TrackId, List<Route>> routesOver = new HashMap<>();
    private final Set<CircuitId> junctions = new HashSet<>();
    private final Set<CircuitId> overlaps = new HashSet<>();
    private final Set<TrackId> stations = new HashSet<>();
    private final Map<TrackId, List<Position>> placesOn = new HashMap<>();

    private Boundaries(Layout layout, Traffic traffic) {
        this.layout = layout;
        this.traffic = traffic;
        graph = layout.graph();
        for (Route route : layout.routes()) {
            overlaps.addAll(route.protection().overlap().circuits());
            route.path()
                    .forEach(heading -> routesOver
                            .computeIfAbsent(heading.track(), track -> new ArrayList<>())
                            .add(route));
        }
        layout.boxes().stream()
                .flatMap(box -> layout.pointsAt(box.id()).stream())
                .forEach(points -> junctions.addAll(layout.circuitsOver(points.id())));
        graph.tracks().stream()
                .filter(track -> track.crosses() != null)
                .forEach(track -> junctions.add(requireNonNull(track.circuit())));
        layout.places().forEach(this::note);
    }

    /** No route crosses two of them, so any choice of them makes a sound layout. */
    static List<Boundary> of(Layout layout, Traffic traffic) {
        Boundaries finder = new Boundaries(layout, traffic);
        List<Boundary> possible = layout.graph().tracks().stream()
                .flatMap(track -> finder.on(track).stream())
                .sorted(Comparator.comparingInt(Boundary::cost)
                        .thenComparing(boundary -> -boundary.track().metres()))
                .toList();
        List<Boundary> apart = new ArrayList<>();
        Set<RouteId> crossing = new HashSet<>();
        for (Boundary boundary : possible) {
            if (boundary.routes().stream().map(Route::id).noneMatch(crossing::contains)) {
                boundary.routes().forEach(route -> crossing.add(route.id()));
                apart.add(boundary);
            }
        }
        return apart;
    }

    private void note(Place place) {
        boolean station = traffic.isStation(place);
        for (Position position : place.positions()) {
            if (station) {
                stations.add(position.heading().track());
            }
            placesOn.computeIfAbsent(position.heading().track(), track -> new ArrayList<>())
                    .add(position);
        }
    }

    private Optional<Boundary> on(Track track) {
        List<Route> routes = routesOver.getOrDefault(track.id(), List.of());
        if (routes.isEmpty()
                || track.metres() < 2
                || !isPlain(track.id())
                || (isStation(track.id()) && !hasRoomBesideStation(track))
                || overlaps.contains(track.circuit())
                || !routes.stream().allMatch(route -> runsOnToASignal(route, track))
                || isReachedUnsignalled(track)) {
            return Optional.empty();
        }
        List<Signal> homes = routes.stream()
                .map(route -> layout.signal(requireNonNull(route.exit())))
                .distinct()
                .toList();
        List<TrackId> section = sectionAround(track, routes);
        if (!section.containsAll(layout.circuit(requireNonNull(track.circuit())).tracks())
                || routes.stream().anyMatch(this::isLeftPartWay)) {
            return Optional.empty();
        }
        boolean twoWay = homes.size() > 1;
        boolean junctionInOverlap = routes.stream()
                .flatMap(route -> route.protection().overlap().circuits().stream())
                .anyMatch(junctions::contains);
        int cost = 1
                + (twoWay ? TWO_WAY_COST : 0)
                + (section.stream().anyMatch(this::isStation) ? STATION_COST : 0)
                + (placesOn.containsKey(track.id()) ? PLACE_COST : 0);
        return Optional.of(new Boundary(track, spotOn(track), routes, homes, twoWay || junctionInOverlap, cost));
    }

    private boolean isPlain(TrackId id) {
        CircuitId circuit = graph.track(id).circuit();
        return circuit != null && !junctions.contains(circuit);
    }

    private boolean isStation(TrackId track) {
        return stations.contains(track) || layout.platformAt(track).isPresent();
    }

    /** An import makes one track of all the line between two signals, so a station may be a small part of its track. */
    private boolean hasRoomBesideStation(Track track) {
        int spot = spotOn(track);
        return placesOn.containsKey(track.id())
                && placesOn.get(track.id()).stream()
                        .allMatch(position -> Math.abs(fromUpEnd(position, track) - spot) >= CLEAR_OF_STATION_METRES);
    }

    /** A slot is free again only when its train has passed the signal at the end of the route. */
    private boolean isLeftPartWay(Route route) {
        return route.circuits().stream().anyMatch(traffic::needsStandingRoom);
    }

    /** A box cannot lock another's points. A section is Up or Down throughout, which a line round a triangle is not. */
    private boolean runsOnToASignal(Route route, Track track) {
        List<Heading> rest = route.path().stream()
                .dropWhile(heading -> !heading.track().equals(track.id()))
                .toList();
        return route.exit() != null
                && route.section() == null
                && rest.stream().allMatch(heading -> isPlain(heading.track()))
                && plainEnd(route).stream()
                        .allMatch(heading -> heading.direction() == route.last().direction());
    }

    /** The part of a route that is beyond its last junction. */
    private List<Heading> plainEnd(Route route) {
        int first = route.path().size();
        while (first > 0 && isPlain(route.path().get(first - 1).track())) {
            first--;
        }
        return route.path().subList(first, route.path().size());
    }

    /** The track that the layout reader will count as the section. */
    private List<TrackId> sectionAround(Track track, List<Route> routes) {
        return plainEnd(routes.get(0)).stream()
                .map(Heading::track)
                .filter(id -> id.equals(track.id())
                        || requireNonNull(routesOver.get(id)).containsAll(routes))
                .toList();
    }

    /** No slot could hold back a train that comes from an end of the track without passing a signal. */
    private boolean isReachedUnsignalled(Track track) {
        Deque<Heading> open = new ArrayDeque<>();
        Set<Heading> seen = new HashSet<>();
        for (Direction direction : Direction.values()) {
            open.add(new Heading(track.id(), direction));
        }
        while (!open.isEmpty()) {
            Heading at = open.remove();
            if (seen.add(at) && graph.track(at).allows(at.direction())) {
                if (graph.leavesLayout(at.reversed())) {
                    return true;
                }
                graph.beyond(at.reversed()).stream()
                        .map(link -> link.to().reversed())
                        .filter(before -> graph.stopSignalAt(before) == null)
                        .forEach(open::add);
            }
        }
        return false;
    }

    /** The middle of the longest stretch that has no place. */
    private int spotOn(Track track) {
        TreeSet<Double> marks = new TreeSet<>(List.of(0.0, track.metres()));
        placesOn.getOrDefault(track.id(), List.of()).forEach(position -> marks.add(fromUpEnd(position, track)));
        double from = marks.headSet(marks.last()).stream()
                .max(Comparator.comparingDouble(mark -> requireNonNull(marks.higher(mark)) - mark))
                .orElseThrow();
        long middle = Math.round((from + requireNonNull(marks.higher(from))) / 2);
        return (int) Math.max(1, Math.min(middle, (long) track.metres() - 1));
    }

    static double fromUpEnd(Position position, Track track) {
        return position.heading().direction() == Direction.DOWN
                ? position.metres()
                : track.metres() - position.metres();
    }
}
