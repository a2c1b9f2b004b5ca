package dev.lineclear.launcher.ts2;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.Course;
import dev.lineclear.launcher.internal.importing.IdGenerator;
import dev.lineclear.launcher.internal.importing.LayoutWriter;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.launcher.internal.importing.Post;
import dev.lineclear.launcher.internal.importing.RouteChoices;
import dev.lineclear.launcher.ts2.Ts2Simulation.Item;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Says what a simulation's track, signals, places and routes are in a layout. */
final class Ts2Layout {
    private final Ts2Simulation simulation;
    private final TrackPieces track;
    private final Ts2Signalling signalling;
    private final IdGenerator ids;
    private final Map<String, Piece> crossings = new HashMap<>();

    /** By TS2's code for the place. */
    final Map<String, Tiploc> tiplocs = new LinkedHashMap<>();

    Ts2Layout(
            Ts2Simulation simulation,
            TrackPieces track,
            Ts2Signalling signalling,
            Ts2Services services,
            IdGenerator ids) {
        this.simulation = simulation;
        this.track = track;
        this.signalling = signalling;
        this.ids = ids;
        for (Piece piece : track.pieces) {
            crossings.putIfAbsent(track.item(piece).id(), piece);
            if (!piece.place.isEmpty() && !tiplocs.containsKey(piece.place)) {
                String code = piece.place.toUpperCase(Locale.ROOT);
                tiplocs.put(
                        piece.place,
                        new Tiploc(
                                code.matches("[A-Z0-9]{1,7}")
                                                && !code.matches("TS[0-9]*")
                                                && !tiplocs.containsValue(new Tiploc(code))
                                        ? code
                                        : "TS" + tiplocs.size()));
            }
        }
        for (Piece piece : track.pieces) {
            Item item = track.item(piece);
            piece.crosses = item.isLine() ? crossings.get(item.text("conflictTiId")) : null;
            piece.circuit = circuit(item);
            piece.isPlatform = services.isPlatform(piece.place, piece.trackCode);
        }
    }

    String yaml(LeftOut leftOut) {
        LayoutWriter writer = new LayoutWriter(
                "TS2 simulation",
                Ts2Simulation.text(simulation.json.path("options"), "title"),
                track,
                signalling.posts.values().stream().map(this::post).toList(),
                tiplocs.keySet().stream().map(this::place).toList(),
                ids);
        return writer.yaml(routes(writer.possibleRoutes(), leftOut));
    }

    private Post post(Ts2Signalling.Placed signal) {
        return new Post(
                signal.id(),
                Ts2Simulation.name(signal.item().text("name")),
                new Course(signal.berth(), signal.facing()),
                signal.berth().place.isEmpty() ? Signal.Kind.INTERMEDIATE : Signal.Kind.STARTER,
                signal.item().text("signalType").contains("4") ? Signal.Form.FOUR_ASPECT : Signal.Form.THREE_ASPECT,
                signalling.persistent.contains(signal.id()));
    }

    private LayoutWriter.Place place(String code) {
        String name = simulation.items().stream()
                .filter(item ->
                        item.type().equals("Place") && item.text("placeCode").equals(code))
                .map(item -> item.text("name"))
                .findFirst()
                .orElse(code);
        return new LayoutWriter.Place(requireNonNull(tiplocs.get(code)), name, code);
    }

    /** Two lines that cross share a track circuit. */
    private String circuit(Item item) {
        String other = item.isLine() && crossings.containsKey(item.text("conflictTiId"))
                ? item.text("conflictTiId")
                : item.id();
        return ids.of("c", item.id().compareTo(other) < 0 ? item.id() : other);
    }

    private RouteChoices routes(List<Route> possible, LeftOut leftOut) {
        Set<String> entries =
                signalling.ways.stream().map(Ts2Signalling.Way::entry).collect(Collectors.toSet());
        // A signal needs some route, so one that TS2 gave none keeps all that the track allows.
        Map<Boolean, List<Route>> kept = possible.stream()
                .collect(Collectors.partitioningBy(
                        route -> !entries.contains(route.entry().text()) || signalling.ways.contains(wayOf(route))));
        List<Route> routes = requireNonNull(kept.get(true));
        return new RouteChoices(
                requireNonNull(kept.get(false)), RouteChoices.unflanked(routes), startSet(routes, leftOut));
    }

    private static Ts2Signalling.Way wayOf(Route route) {
        return new Ts2Signalling.Way(
                route.entry().text(),
                route.points().entrySet().stream()
                        .collect(Collectors.toMap(points -> points.getKey().text(), Map.Entry::getValue)));
    }

    private Map<Route, Boolean> startSet(List<Route> routes, LeftOut leftOut) {
        Map<Route, Boolean> set = new LinkedHashMap<>();
        for (Route route : routes) {
            Boolean persistent = signalling.startSet.get(wayOf(route));
            if (persistent != null && !set.keySet().stream().allMatch(other -> RouteChoices.areApart(route, other))) {
                leftOut.add(
                        "routes that start set against another, and here start normal",
                        route.id().text());
            } else if (persistent != null) {
                set.put(route, persistent);
            }
        }
        return set;
    }
}
