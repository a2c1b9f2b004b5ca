package dev.lineclear.launcher.ts2;

import dev.lineclear.launcher.internal.importing.IdGenerator;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.launcher.internal.importing.TrackNetwork.Turnout;
import dev.lineclear.launcher.ts2.Ts2Simulation.Item;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Lie;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** A simulation's signals and routes, placed on its track. It marks each piece with the ways that trains use it. */
final class Ts2Signalling {
    /** TS2's mark for a route that stays set behind each train. */
    private static final int PERSISTENT = 2;

    record Placed(String id, Item item, Piece berth, Direction facing) {}

    /** A route from one signal to the next, which its points tell from any other. */
    record Way(String entry, Map<String, Lie> points) {}

    final Map<String, Placed> posts = new LinkedHashMap<>();
    final Set<Way> ways = new LinkedHashSet<>();
    final Set<String> persistent = new HashSet<>();

    /** The routes that start set, and whether each stays set behind its trains. */
    final Map<Way, Boolean> startSet = new LinkedHashMap<>();

    private final TrackPieces track;
    private final Map<List<Object>, Placed> standing = new HashMap<>();
    private int routes;

    Ts2Signalling(Ts2Simulation simulation, TrackPieces track, IdGenerator ids, LeftOut leftOut) {
        this.track = track;
        Set<String> entries = simulation
                .json
                .path("routes")
                .valueStream()
                .map(route -> Ts2Simulation.text(route, "beginSignal"))
                .collect(Collectors.toSet());
        for (Item item : simulation.items().stream().filter(Item::isSignal).toList()) {
            Placed post = track.berthOf(item)
                    .map(berth -> new Placed(
                            ids.of("s", item.id(), item.text("name").isBlank() ? item.id() : item.text("name")),
                            item,
                            berth,
                            berth.towards(track.jointOf(item))))
                    .orElse(null);
            if (post == null || (!entries.contains(item.id()) && onlyLeadsOff(post))) {
                leftOut.add("signals at the edge that begin no route", item.text("name"));
            } else {
                posts.put(item.id(), post);
                standing.put(List.of(post.berth(), post.facing()), post);
            }
        }
        simulation.json.path("routes").properties().forEach(route -> {
            if (follow(route.getValue(), simulation)) {
                routes++;
            } else {
                leftOut.add("routes that do not lead from a signal to their end", route.getKey());
            }
        });
        posts.values().forEach(this::markApproach);
        for (Placed post : List.copyOf(posts.values())) {
            if (!leadsOn(post.berth(), post.facing(), new HashSet<>())) {
                leftOut.add(
                        "signals that begin no route, and face the way that trains come",
                        post.item().text("name"));
                posts.remove(post.item().id());
                standing.remove(List.of(post.berth(), post.facing()));
            }
        }
    }

    /** Whether some way leads on to a signal or an end, without going against every route over a piece. */
    private boolean leadsOn(Piece at, Direction way, Set<Piece> seen) {
        List<Piece> choices = track.beyond(at, way);
        return choices.isEmpty()
                || choices.stream().anyMatch(next -> {
                    Direction along = onwards(at, way, next);
                    return (next.ways.isEmpty() || next.ways.contains(along))
                            && (standing.containsKey(List.of(next, along))
                                    || !seen.add(next)
                                    || leadsOn(next, along, seen));
                });
    }

    /** How many of the simulation's routes there are here. */
    int routes() {
        return routes;
    }

    private boolean onlyLeadsOff(Placed post) {
        Piece at = post.berth();
        Direction way = post.facing();
        for (int left = track.pieces.size();
                left > 0 && track.beyond(at, way).size() == 1 && !track.turnouts.containsKey(at.end(way));
                left--) {
            Piece next = track.beyond(at, way).get(0);
            way = onwards(at, way, next);
            at = next;
        }
        return track.boundaries.contains(at.end(way));
    }

    /** The way that a train goes along the next piece, which is not the same where Down meets Down. */
    private static Direction onwards(Piece from, Direction way, Piece next) {
        return next.towards(from.end(way)).opposite();
    }

    /** One that passes other signals on its way becomes a route from each. */
    private boolean follow(JsonNode route, Ts2Simulation simulation) {
        Placed begin = posts.get(Ts2Simulation.text(route, "beginSignal"));
        Item end = simulation.find(Ts2Simulation.text(route, "endSignal")).orElse(null);
        if (begin == null || end == null) {
            return false;
        }
        Direction way = begin.facing();
        List<Way> parts = new ArrayList<>(List.of(new Way(begin.id(), new HashMap<>())));
        Map<Piece, Direction> path = new HashMap<>();
        boolean reached = false;
        Piece at = begin.berth();
        while (!track.beyond(at, way).isEmpty()) {
            Turnout turnout = track.turnouts.get(at.end(way));
            List<Piece> choices = track.beyond(at, way);
            Piece next = choices.get(
                    choices.size() > 1
                                    && Ts2Simulation.number(
                                                    route.path("directions"),
                                                    track.item(at).id())
                                            != 0
                            ? 1
                            : 0);
            if (turnout != null) {
                parts.get(parts.size() - 1)
                        .points()
                        .put(
                                turnout.id(),
                                turnout.reverse().equals(at)
                                                || turnout.reverse().equals(next)
                                        ? Lie.REVERSE
                                        : Lie.NORMAL);
            }
            way = onwards(at, way, next);
            at = next;
            reached |= at.end(way).equals(track.jointOf(end));
            Placed post = standing.get(List.of(at, way));
            if (path.put(at, way) != null || (post != null && reached)) {
                break;
            }
            if (post != null) {
                parts.add(new Way(post.id(), new HashMap<>()));
            }
        }
        if (reached) {
            ways.addAll(parts);
            path.forEach((piece, along) -> piece.ways.add(along));
            double state = Ts2Simulation.number(route, "initialState");
            for (Way part : state == 0 ? List.<Way>of() : parts) {
                startSet.put(part, state == PERSISTENT);
                if (state == PERSISTENT) {
                    persistent.add(part.entry());
                }
            }
        }
        return reached;
    }

    /** A train may stand behind a signal, as far back as the last points or signal. */
    private void markApproach(Placed post) {
        Direction back = post.facing().opposite();
        Piece at = post.berth();
        for (int left = track.pieces.size(); left > 0; left--) {
            at.ways.add(back.opposite());
            List<Piece> behind = track.beyond(at, back);
            if (behind.size() != 1 || !track.item(behind.get(0)).isLine()) {
                return;
            }
            back = onwards(at, back, behind.get(0));
            at = behind.get(0);
            if (standing.containsKey(List.of(at, back.opposite()))) {
                return;
            }
        }
    }
}
