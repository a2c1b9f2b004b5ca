package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.internal.IdIndex;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Each route's claim on the track, worked out when it is first asked for. Two threads may ask at once. */
final class TrackClaims {
    /** On a one-way line, trains can trap each other only this many routes from a place where one may come the other way. */
    private static final int PLAIN_ROUTES = 4;

    private final Layout layout;
    private final IdIndex<RouteId, TrackClaim> ofRoutes = new IdIndex<>();
    private final Map<List<Heading>, TrackClaim> ofBodies = new HashMap<>();
    private final IdIndex<RouteId, Boolean> contested = new IdIndex<>();
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final IdIndex<RouteId, Boolean> plain = new IdIndex<>();

    TrackClaims(Layout layout) {
        this.layout = layout;
    }

    Layout layout() {
        return layout;
    }

    /** What must be free for a train to be sent over a route. */
    synchronized TrackClaim of(Route route) {
        return ofRoutes.computeIfAbsent(route.id(), unseen -> {
            Set<Object> needs = heldAt(route.last());
            needs.addAll(route.circuits());
            needs.addAll(route.protection().overlap().circuits());
            return claim(needs, route.allPoints(ClearingPoint.NONE), Stream.of(route.box()));
        });
    }

    /** What a train holds while it stands on these tracks, with its front on the last. */
    synchronized TrackClaim under(List<Heading> body) {
        return ofBodies.computeIfAbsent(body, unseen -> {
            Set<Object> holds = heldAt(body.get(body.size() - 1));
            for (Heading heading : body) {
                Optional.ofNullable(layout.graph().track(heading).circuit()).ifPresent(holds::add);
                layout.sectionOver(heading.track()).ifPresent(section -> holds.add(section.id()));
            }
            holds.addAll(overlapKept(body));
            return claim(holds, lockedUnder(body), Stream.empty());
        });
    }

    /** A train that is too long to draw clear of its route keeps that route's overlap locked. */
    private List<CircuitId> overlapKept(List<Heading> body) {
        Heading front = body.get(body.size() - 1);
        CircuitId circuit = layout.graph().track(front).circuit();
        return circuit == null
                        || circuit.equals(layout.graph().track(body.get(0)).circuit())
                ? List.of()
                : layout.routesAt(layout.circuit(circuit).box()).stream()
                        .filter(route ->
                                route.section() == null && route.circuits().size() > 1 && endAlike(route.path(), body))
                        .flatMap(route -> route.protection().overlap().circuits().stream())
                        .toList();
    }

    /** A route keeps its flank protection until the tail is on its last track circuit. */
    private Map<PointsId, Lie> lockedUnder(List<Heading> body) {
        TrackGraph graph = layout.graph();
        Map<PointsId, Lie> locked = new HashMap<>();
        for (int end = 1; end < body.size(); end++) {
            Heading at = body.get(end);
            List<Heading> behind = body.subList(0, end + 1);
            graph.beyond(body.get(end - 1)).stream()
                    .filter(link -> link.points() != null && link.to().equals(at))
                    .forEach(link -> locked.put(requireNonNull(link.points()), link.lie()));
            CircuitId circuit = graph.track(at).circuit();
            if (circuit != null && !circuit.equals(graph.track(body.get(0)).circuit())) {
                layout.routesAt(layout.circuit(circuit).box()).stream()
                        .filter(route -> endAlike(route.path(), behind))
                        .forEach(route -> route.protection().flank().forEach(locked::putIfAbsent));
            }
        }
        return locked;
    }

    private static boolean endAlike(List<Heading> one, List<Heading> other) {
        int shared = Math.min(one.size(), other.size());
        return one.subList(one.size() - shared, one.size()).equals(other.subList(other.size() - shared, other.size()));
    }

    /** Whether trains from another running signal may want some of a route's track. */
    synchronized boolean isContested(Route route) {
        return contested.computeIfAbsent(
                route.id(),
                unseen -> of(route).boxes().stream()
                        .flatMap(box -> layout.routesAt(box).stream())
                        .anyMatch(other -> !other.entry().equals(route.entry())
                                && layout.signal(other.entry()).kind() != Signal.Kind.SHUNT
                                && (!Collections.disjoint(other.circuits(), route.circuits())
                                        || (route.section() != null
                                                && route.section().equals(other.section())))));
    }

    private TrackClaim claim(Set<Object> track, Map<PointsId, Lie> points, Stream<BoxId> first) {
        return new TrackClaim(
                track,
                points,
                Stream.concat(first, track.stream().flatMap(this::boxesOf))
                        .distinct()
                        .toList(),
                numbers);
    }

    private Stream<BoxId> boxesOf(Object held) {
        if (held instanceof SectionId section) {
            Passage passage = layout.section(section).first();
            return Stream.of(passage.rear(), passage.advance());
        }
        return Stream.of(layout.circuit((CircuitId) held).box());
    }

    /** A train at a home signal has its section and its clearing point. Anywhere else it has the track it is on. */
    private Set<Object> heldAt(Heading stand) {
        Set<Object> holds = new HashSet<>();
        Optional.ofNullable(layout.graph().track(stand).circuit()).ifPresent(holds::add);
        Signal signal = layout.graph().stopSignalAt(stand);
        layout.sectionOver(stand.track()).ifPresent(section -> {
            holds.add(section.id());
            section.passages().stream()
                    .filter(passage -> section.method().isOutAndBack()
                            || (signal != null && passage.home().equals(signal.id())))
                    .forEach(passage ->
                            holds.addAll(passage.clearingPoints().get(0).circuits()));
        });
        return holds;
    }

    /** Whether a route, and every way on from it for some distance, is over track that no train uses the other way. */
    synchronized boolean isPlain(Route route) {
        return plain.computeIfAbsent(route.id(), unseen -> isPlain(route, PLAIN_ROUTES));
    }

    private boolean isPlain(Route route, int routes) {
        boolean oneWay = Stream.concat(
                        route.path().stream().map(Heading::track),
                        of(route).track().stream()
                                .flatMap(needed -> needed instanceof CircuitId circuit
                                        ? layout.circuit(circuit).tracks().stream()
                                        : Stream.empty()))
                .allMatch(track ->
                        layout.graph().track(track).oneWay() == route.last().direction());
        return oneWay
                && layout.routesAt(route.box()).stream()
                        .noneMatch(other ->
                                other.last().direction() != route.last().direction()
                                        && of(other).meets(of(route)))
                && (routes == 1
                        || route.exit() == null
                        || layout.routesFrom(route.exit()).stream().allMatch(next -> isPlain(next, routes - 1)));
    }
}
