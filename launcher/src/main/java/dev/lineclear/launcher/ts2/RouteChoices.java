package dev.lineclear.launcher.ts2;

import static java.util.Objects.requireNonNull;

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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an imported layout must say of its routes, so that they are the other simulator's and no more restrictive.
 *
 * @param removed those that the track allows and the simulation lacks
 * @param unflanked for each route, the points that would protect its flank only by locking out a route that runs clear of it
 * @param startSet those that are set at the start, and whether each stays set
 */
record RouteChoices(List<Route> removed, Map<Route, List<PointsId>> unflanked, Map<Route, Boolean> startSet) {
    static final RouteChoices NONE = new RouteChoices(List.of(), Map.of(), Map.of());

    static RouteChoices of(List<Route> possible, Ts2Signalling signalling, LeftOut leftOut) {
        Set<String> entries =
                signalling.ways.stream().map(Ts2Signalling.Way::entry).collect(Collectors.toSet());
        // A signal needs some route, so one that TS2 gave none keeps all that the track allows.
        Map<Boolean, List<Route>> kept = possible.stream()
                .collect(Collectors.partitioningBy(
                        route -> !entries.contains(route.entry().text()) || signalling.ways.contains(wayOf(route))));
        List<Route> routes = requireNonNull(kept.get(true));
        return new RouteChoices(
                requireNonNull(kept.get(false)), unflanked(routes), startSet(routes, signalling, leftOut));
    }

    private static Ts2Signalling.Way wayOf(Route route) {
        return new Ts2Signalling.Way(
                route.entry().text(),
                route.points().entrySet().stream()
                        .collect(Collectors.toMap(points -> points.getKey().text(), Map.Entry::getValue)));
    }

    private static Map<Route, List<PointsId>> unflanked(List<Route> routes) {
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

    private static boolean areApart(Route one, Route other) {
        return Collections.disjoint(one.circuits(), other.circuits());
    }

    private static Map<Route, Boolean> startSet(List<Route> routes, Ts2Signalling signalling, LeftOut leftOut) {
        Map<Route, Boolean> set = new LinkedHashMap<>();
        for (Route route : routes) {
            Boolean persistent = signalling.startSet.get(wayOf(route));
            if (persistent != null && !set.keySet().stream().allMatch(other -> areApart(route, other))) {
                leftOut.add(
                        "routes that start set against another, and here start normal",
                        route.id().text());
            } else if (persistent != null) {
                set.put(route, persistent);
            }
        }
        return set;
    }

    /** The entries of the layout's list of routes. */
    Stream<String> entries() {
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
