package dev.lineclear.launcher.ts2;

import static java.util.stream.Collectors.joining;

import dev.lineclear.launcher.ts2.Ts2Signalling.Post;
import dev.lineclear.launcher.ts2.Ts2Simulation.Item;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.Words;
import dev.lineclear.model.internal.Characters;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.runtime.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a simulation's track and signals as one box, in the long form of a layout. */
final class LayoutWriter {
    private static final String BOX = "panel";
    private static final int LONGEST_NAME = 100;
    private static final int LONGEST_TRACK_METRES = 500_000;

    /** TS2 has no mileages, so each place is put here on a line of its own. */
    private static final int PLACE_MILES = 400;

    private final Ts2Simulation simulation;
    private final TrackPieces track;
    private final Ts2Signalling signalling;
    private final Ts2Services services;
    private final IdGenerator ids;
    private final Map<String, Piece> crossings = new HashMap<>();

    /** By TS2's code for the place. */
    final Map<String, Tiploc> tiplocs = new LinkedHashMap<>();

    LayoutWriter(
            Ts2Simulation simulation,
            TrackPieces track,
            Ts2Signalling signalling,
            Ts2Services services,
            IdGenerator ids) {
        this.services = services;
        this.simulation = simulation;
        this.track = track;
        this.signalling = signalling;
        this.ids = ids;
        for (Piece piece : track.pieces) {
            crossings.putIfAbsent(piece.item.id(), piece);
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
    }

    /** JSON's strings are YAML's too. */
    private static String quoted(String text, String otherwise) {
        String plain = text.replaceAll("[\\p{C}\\s]+", " ").strip();
        return Json.write(plain.isEmpty() ? otherwise : Characters.start(plain, LONGEST_NAME));
    }

    private static String list(String key, Stream<String> items) {
        String lines = items.map(item -> "  - {" + item + "}\n").collect(joining());
        return lines.isEmpty() ? "" : key + ":\n" + lines;
    }

    String yaml(RouteChoices routes) {
        String title = quoted(Ts2Simulation.text(simulation.json.path("options"), "title"), "TS2 simulation");
        return "# Imported from a TS2 simulation, whose licence still applies.\nformat: " + LayoutReader.FORMAT
                + "\nname: " + title + "\n"
                + list("boxes", Stream.of("id: " + BOX + ", name: " + title))
                + list("boundaries", track.boundaries.stream().map(joint -> "joint: " + joint))
                + list("tracks", track.pieces.stream().map(this::track))
                + list(
                        "points",
                        track.turnouts.values().stream()
                                .map(points -> "id: %s, box: %s, toe: %s, normal: %s, reverse: %s"
                                        .formatted(
                                                points.id(),
                                                BOX,
                                                points.toe().id,
                                                points.normal().id,
                                                points.reverse().id)))
                + list("signals", signalling.posts.values().stream().map(this::signal))
                + list("places", tiplocs.keySet().stream().map(this::place))
                + list("routes", routes.entries());
    }

    private String track(Piece piece) {
        Piece crossed = piece.item.isLine() ? crossings.get(piece.item.text("conflictTiId")) : null;
        return "id: %s, from: %s, to: %s, metres: %d, mph: %d"
                        .formatted(
                                piece.id,
                                piece.from,
                                piece.to,
                                Math.min(LONGEST_TRACK_METRES, Math.round(piece.metres)),
                                piece.mph)
                + (piece.ways.size() == 1
                        ? ", one-way: " + Words.of(piece.ways.iterator().next())
                        : "")
                + (piece.place.isEmpty()
                        ? ""
                        : ", line: " + ids.of("line-", piece.place) + ", miles: [" + mileage(-piece.placeMetres) + ", "
                                + mileage(piece.metres - piece.placeMetres) + "]")
                + (piece.trackCode.isEmpty()
                        ? ""
                        : (services.isPlatform(piece.place, piece.trackCode) ? ", platform: " : ", line-name: ")
                                + Json.write(piece.trackCode))
                + (crossed == null ? "" : ", crosses: " + crossed.id)
                + ", circuit: " + circuit(piece.item) + ", box: " + BOX
                + corners(piece.line).stream()
                        .map(spot -> spot.x() + " " + spot.y())
                        .collect(joining(", ", ", drawn: [", "]"));
    }

    /** Two lines that cross share a track circuit. */
    private String circuit(Item item) {
        String other = item.isLine() && crossings.containsKey(item.text("conflictTiId"))
                ? item.text("conflictTiId")
                : item.id();
        return ids.of("c", item.id().compareTo(other) < 0 ? item.id() : other);
    }

    private static String mileage(double metresFromPlace) {
        long thousandths =
                Math.round((PLACE_MILES + Math.max(-PLACE_MILES, metresFromPlace / Mileage.METRES_PER_MILE)) * 80_000);
        return String.format(
                Locale.ROOT, "%dm%02d.%03dch", thousandths / 80_000, thousandths % 80_000 / 1000, thousandths % 1000);
    }

    /** Leaves out each point that is in line with its neighbours. */
    private static List<Spot> corners(List<Spot> line) {
        List<Spot> corners = new ArrayList<>(line.subList(0, 1));
        for (int index = 1; index < line.size() - 1; index++) {
            Spot before = corners.get(corners.size() - 1);
            Spot spot = line.get(index);
            Spot after = line.get(index + 1);
            if ((long) (spot.x() - before.x()) * (after.y() - spot.y())
                            != (long) (spot.y() - before.y()) * (after.x() - spot.x())
                    || (spot.equals(after) && !spot.equals(before))) {
                corners.add(spot);
            }
        }
        corners.add(line.get(line.size() - 1));
        return corners;
    }

    /** TS2 has no overlaps. */
    private String signal(Post post) {
        String name = Ts2Simulation.name(post.item().text("name"));
        return "id: %s, box: %s, kind: %s, form: %s, overlap-metres: 0, track: %s, facing: %s"
                        .formatted(
                                post.id(),
                                BOX,
                                post.berth().place.isEmpty() ? "intermediate" : "starter",
                                post.item().text("signalType").contains("4") ? "four-aspect" : "three-aspect",
                                post.berth().id,
                                Words.of(post.facing()))
                + (name.isEmpty() ? "" : ", name: " + Json.write(name))
                + (signalling.persistent.contains(post.id()) ? ", working: semi-automatic" : "");
    }

    private String place(String code) {
        String name = simulation.items().stream()
                .filter(item ->
                        item.type().equals("Place") && item.text("placeCode").equals(code))
                .map(item -> item.text("name"))
                .findFirst()
                .orElse(code);
        return "tiploc: \"%s\", name: %s, line: %s, at: %s"
                .formatted(tiplocs.get(code), quoted(name, "Place"), ids.of("line-", code), mileage(0));
    }
}
