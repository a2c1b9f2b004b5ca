package dev.lineclear.model.layout.file;

import static dev.lineclear.model.layout.file.Fields.oneOf;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Track;
import java.util.List;

/**
 * What a station of the short form has. A direction is that of the trains that arrive.
 *
 * @param standingMetres the length of its platform lines
 * @param turnBack the directions from which a train can go back
 * @param sidings the directions that have a refuge siding
 * @param features what its platform lines are marked as
 * @param platforms how many a terminus has, or 0 for one to each track
 * @param crossovers whether trains can change between the fast and slow lines as they arrive
 */
record Facilities(
        int standingMetres,
        List<Direction> turnBack,
        List<Direction> sidings,
        List<Track.Feature> features,
        List<String> platformNames,
        boolean terminus,
        int platforms,
        List<Direction> loops,
        List<Direction> goodsLoops,
        List<Direction> bays,
        int carriageSidings,
        boolean crossovers) {
    static final int MAX_ROADS = 40;
    private static final int USUAL_STANDING_METRES = 400;

    /** Those that only a station on a through line can have. */
    static final List<String> THROUGH_KEYS = List.of("loops", "goods-loops", "bays", "crossovers");

    static final List<String> KEYS = Copies.joined(
            List.of(
                    "turn-back",
                    "sidings",
                    "platforms",
                    "platform-names",
                    "standing-metres",
                    "terminus",
                    "carriage-sidings"),
            THROUGH_KEYS);

    static Facilities read(Fields box) {
        boolean counted = box.texts("terminus").stream().anyMatch(text -> !text.matches("(?i)true|yes|false|no"));
        List<String> names = box.list("platform-names", GraphReader::shortName);
        boolean terminus = counted || box.flag("terminus");
        return new Facilities(
                box.optional("standing-metres", Fields.whole(50, 2000)).orElse(USUAL_STANDING_METRES),
                box.list("turn-back", oneOf(Direction.class)),
                box.list("sidings", oneOf(Direction.class)),
                box.list("platforms", Facilities::feature),
                names,
                terminus,
                counted
                        ? box.optional("terminus", Facilities::platforms).orElse(0)
                        : terminus ? Math.min(names.size(), MAX_ROADS) : 0,
                roads(box, "loops"),
                roads(box, "goods-loops"),
                roads(box, "bays"),
                box.optional("carriage-sidings", Fields.whole(0, MAX_ROADS)).orElse(0),
                box.flag("crossovers"));
    }

    private static Track.Feature feature(String text) {
        if (text.matches("[0-9]+")) {
            throw new BadInput(
                    "this says what the platforms are, such as permissive-platform; for more of them, give 'terminus: "
                            + text + "', or 'loops:' or 'bays:'");
        }
        return oneOf(Track.Feature.class).apply(text);
    }

    private static int platforms(String text) {
        if (!text.matches("[0-9]{1,2}") || Integer.parseInt(text) < 1 || Integer.parseInt(text) > MAX_ROADS) {
            throw new BadInput("expected true, or from 1 to " + MAX_ROADS + " platforms, not " + BadInput.quote(text));
        }
        return Integer.parseInt(text);
    }

    private static List<Direction> roads(Fields box, String key) {
        if (box.count(key) > MAX_ROADS) {
            box.fault(key, key + ": a station may have up to " + MAX_ROADS);
            return List.of();
        }
        return box.list(key, oneOf(Direction.class));
    }

    /** Whether it has more than a platform line for each direction, with its crossover and siding. */
    boolean hasMoreRoads() {
        return platforms > 1 || carriageSidings > 0 || !(loops.isEmpty() && goodsLoops.isEmpty() && bays.isEmpty());
    }
}
