package dev.lineclear.model.layout.file;

import dev.lineclear.model.Direction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a single line or a pair of tracks meets a station, which is at its home signal.
 *
 * @param joints those that the author gave; otherwise they are named after the site
 * @param reachMetres from the station's mileage
 * @param pointsBeyond whether there may be points in the home signal's overlap
 * @param signalled false at the far end of a one-train branch
 */
record LinkEnd(
        Site site,
        Pair pair,
        Map<Direction, String> joints,
        double reachMetres,
        boolean pointsBeyond,
        boolean signalled) {
    /** A Down line and an Up line. Of four tracks, the slow lines are the outer two. */
    enum Pair {
        ONLY("", null),
        FAST("fast", "FL"),
        SLOW("slow", "SL");

        final String word;
        final @Nullable String lineName;

        Pair(String word, @Nullable String lineName) {
            this.word = word;
            this.lineName = lineName;
        }

        static List<Pair> of(Link link) {
            return link.hasFourTracks() ? List.of(FAST, SLOW) : List.of(ONLY);
        }
    }

    /** The joint at the home signal of trains arriving in this direction. */
    String arrivalJoint(Direction direction) {
        return joints.getOrDefault(direction, site.name(direction, "in"));
    }

    /** The joint at which trains leave in this direction. On a single line it is where the others arrive. */
    String departureJoint(Direction direction, Link link) {
        return link.single()
                ? arrivalJoint(direction.opposite())
                : joints.getOrDefault(direction, site.name(direction, "out"));
    }

    TrackBuilder builder(Draft draft, Direction direction) {
        return new TrackBuilder(draft, site, direction).onLine(pair.lineName);
    }
}
