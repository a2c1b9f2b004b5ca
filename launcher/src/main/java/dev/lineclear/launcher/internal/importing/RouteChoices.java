package dev.lineclear.launcher.internal.importing;

import dev.lineclear.model.PointsId;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What an imported layout must say of its routes, so that they are the other simulator's and no more restrictive.
 *
 * @param removed those that the track allows and the simulation lacks
 * @param unflanked for each route, the points that would protect its flank only by locking out a route that runs clear of it
 * @param startSet those that are set at the start, and whether each stays set
 */
public record RouteChoices(List<Route> removed, Map<Route, List<PointsId>> unflanked, Map<Route, Boolean> startSet) {
    public static final RouteChoices NONE = new RouteChoices(List.of(), Map.of(), Map.of());

    /** For a simulator that has no flank protection. */
    public static Map<Route, List<PointsId>> unflanked(List<Route> routes) {
        Map<List<Object>, List<Route>> needing = new HashMap<>();
        for (Route route : routes) {
            route.allPoints(ClearingPoint.NONE)
                    .forEach((points, lie) -> needing.computeIfAbsent(List.of(points, lie), none -> new ArrayList<>())
                            .add(route));
        }
        Map<Route, List<PointsId>> unflanked = new LinkedHashMap<>();
        for (Route route : routes) {
            route.protection().flank().forEach((points, lie) -> {
                if (needing.getOrDefault(List.of(points, lie.opposite()), List.of()).stream()
                        .anyMatch(other -> areApart(route, other))) {
                    unflanked.computeIfAbsent(route, none -> new ArrayList<>()).add(points);
                }
            });
        }
        return unflanked;
    }

    public static boolean areApart(Route one, Route other) {
        return Collections.disjoint(one.circuits(), other.circuits());
    }

    /** The entries of the layout's list of routes. */
    public Stream<String> entries() {
        return Stream.of(removed, unflanked.keySet(), startSet.keySet())
                .flatMap(Collection::stream)
                .distinct()
                .map(route -> "id: \"" + route.id() + "\""
                        + (removed.contains(route) ? ", remove: true" : "")
                        + (unflanked.containsKey(route) ? ", no-flank: " + unflanked.get(route) : "")
                        + (startSet.containsKey(route)
                                ? ", starts: " + (startSet.get(route) ? "automatic" : "set")
                                : ""));
    }
}
