package dev.lineclear.launcher.internal.importing;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.Mileage;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.Words;
import dev.lineclear.model.internal.Characters;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.runtime.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Writes imported track and signals as one box, in the long form of a layout. */
public final class LayoutWriter {
    private static final String BOX = "panel";
    private static final int LONGEST_NAME = 100;
    private static final int LONGEST_TRACK_METRES = 500_000;

    /** The originals have no mileages, so each place is put here on a line of its own. */
    private static final int PLACE_MILES = 400;

    /** A timing point, which is on every piece that has its {@code key}. */
    public record Place(Tiploc tiploc, String name, String key) {}

    private final String source;
    private final String title;
    private final TrackNetwork track;
    private final List<Post> posts;
    private final List<Place> places;
    private final IdGenerator ids;

    /** The {@code source} is what it was imported from, such as "TS2 simulation". */
    public LayoutWriter(
            String source, String title, TrackNetwork track, List<Post> posts, List<Place> places, IdGenerator ids) {
        this.source = source;
        this.title = quoted(title, source);
        this.track = track;
        this.posts = posts;
        this.places = places;
        this.ids = ids;
    }

    /** Reads back what was written, so that it is known to be sound. */
    public static Layout read(String yaml) {
        return LayoutReader.read(new TextFile("the layout", yaml));
    }

    /** Every route that the track allows. */
    public List<Route> possibleRoutes() {
        return List.copyOf(read(yaml(RouteChoices.NONE)).routes());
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

    public String yaml(RouteChoices routes) {
        return "# Imported from a " + source + ", whose licence still applies.\nformat: " + LayoutReader.FORMAT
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
                + list("signals", posts.stream().map(LayoutWriter::signal))
                + list("places", places.stream().map(this::place))
                + list("routes", routes.entries());
    }

    private String track(Piece piece) {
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
                        : (piece.isPlatform ? ", platform: " : ", line-name: ") + Json.write(piece.trackCode))
                + (piece.crosses == null ? "" : ", crosses: " + piece.crosses.id)
                + (piece.feature == null ? "" : ", is: " + Words.of(piece.feature))
                + ", circuit: " + piece.circuit + ", box: " + BOX
                + corners(piece.line).stream()
                        .map(spot -> spot.x() + " " + spot.y())
                        .collect(joining(", ", ", drawn: [", "]"));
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

    /** The originals have no overlaps. */
    private static String signal(Post post) {
        return "id: %s, box: %s, kind: %s, form: %s, overlap-metres: 0, track: %s, facing: %s"
                        .formatted(
                                post.id(),
                                BOX,
                                Words.of(post.kind()),
                                Words.of(post.form()),
                                post.berth().piece().id,
                                Words.of(post.berth().way()))
                + (post.name().isEmpty() ? "" : ", name: " + Json.write(post.name()))
                + (post.semiAutomatic() ? ", working: semi-automatic" : "");
    }

    private String place(Place place) {
        return "tiploc: \"%s\", name: %s, line: %s, at: %s"
                .formatted(place.tiploc(), quoted(place.name(), "Place"), ids.of("line-", place.key()), mileage(0));
    }
}
