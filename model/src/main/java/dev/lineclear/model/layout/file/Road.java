package dev.lineclear.model.layout.file;

import dev.lineclear.model.Direction;
import dev.lineclear.model.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A line on which a train stands at a station of the short form.
 *
 * @param stem what its track and signals are named after
 * @param direction of the trains that arrive on it
 * @param title what an author would call it
 * @param platform its platform's name
 */
record Road(
        String stem,
        Kind kind,
        Direction direction,
        LinkEnd.Pair pair,
        String title,
        @Nullable String platform) {
    enum Kind {
        MAIN,
        LOOP,
        GOODS_LOOP,
        /** It ends at a buffer stop, as every platform of a terminus does. */
        BAY
    }

    /** A terminus's, from the Down side to the Up. */
    static List<Road> ofTerminus(String station, Direction arrival, int platforms, List<String> names) {
        List<Road> roads = new ArrayList<>();
        for (int i = 0; i < platforms; i++) {
            String name = nameAt(i, names);
            // A signal's label comes from its id, so that should have the platform's name wherever an id can.
            boolean usable = names.stream().allMatch(each -> each.matches("[A-Za-z0-9]+"))
                    && names.stream()
                                    .map(each -> each.toLowerCase(Locale.ROOT))
                                    .distinct()
                                    .count()
                            == platforms;
            String stem = station + "-platform-" + (usable ? name.toLowerCase(Locale.ROOT) : String.valueOf(i + 1));
            roads.add(new Road(stem, Kind.BAY, arrival, LinkEnd.Pair.ONLY, "platform " + (i + 1), name));
        }
        return roads;
    }

    /** A through station's, in the order that they are numbered: the running lines, the loops, the bays and the goods loops. */
    static List<Road> ofThroughStation(String station, Facilities has, boolean fourTracks) {
        List<Road> roads = new ArrayList<>();
        for (Direction direction : List.of(Direction.DOWN, Direction.UP)) {
            List<LinkEnd.Pair> pairs = !fourTracks
                    ? List.of(LinkEnd.Pair.ONLY)
                    : direction == Direction.DOWN
                            ? List.of(LinkEnd.Pair.SLOW, LinkEnd.Pair.FAST)
                            : List.of(LinkEnd.Pair.FAST, LinkEnd.Pair.SLOW);
            for (LinkEnd.Pair pair : pairs) {
                roads.add(new Road(
                        Site.joined(station, Words.of(direction), pair.word),
                        Kind.MAIN,
                        direction,
                        pair,
                        title(direction, Site.joined(pair.word, "platform")),
                        nameAt(roads.size(), has.platformNames())));
            }
        }
        add(roads, station, Kind.LOOP, has.loops(), has);
        add(roads, station, Kind.BAY, has.bays(), has);
        add(roads, station, Kind.GOODS_LOOP, has.goodsLoops(), has);
        return roads;
    }

    private static void add(List<Road> roads, String station, Kind kind, List<Direction> directions, Facilities has) {
        for (int i = 0; i < directions.size(); i++) {
            Direction direction = directions.get(i);
            int count = Collections.frequency(directions.subList(0, i + 1), direction);
            String part = Site.joined(Words.of(kind), count == 1 ? "" : String.valueOf(count));
            roads.add(new Road(
                    Site.joined(station, Words.of(direction), part),
                    kind,
                    direction,
                    LinkEnd.Pair.ONLY,
                    title(direction, part),
                    kind == Kind.GOODS_LOOP ? null : nameAt(roads.size(), has.platformNames())));
        }
    }

    private static String title(Direction direction, String part) {
        return "the " + (direction == Direction.DOWN ? "Down " : "Up ") + part.replace('-', ' ');
    }

    private static String nameAt(int index, List<String> names) {
        return index < names.size() ? names.get(index) : String.valueOf(index + 1);
    }

    /** The part of its track's name that follows the stem. */
    String part() {
        return kind == Kind.MAIN ? "platform" : "";
    }

    /** By which a timetable can book it. */
    @Nullable
    String lineName() {
        return switch (kind) {
            case MAIN -> pair.lineName;
            case LOOP -> "PL";
            case GOODS_LOOP -> "GL";
            case BAY -> null;
        };
    }

    /** Its joint at the end of the station where trains arrive in this direction. */
    String joint(Direction arrival) {
        return stem + (arrival == direction ? "-platform-in" : "-platform-out");
    }

    /** Whether a train can leave by the end at which it came. */
    boolean isReversible(Facilities has) {
        return kind == Kind.BAY
                || (kind != Kind.GOODS_LOOP && (turnsBack(has) || has.sidings().contains(direction)));
    }

    /** Whether it can then take the other line. Stock that comes from carriage sidings must be able to go either way. */
    boolean turnsBack(Facilities has) {
        return kind != Kind.GOODS_LOOP && (has.turnBack().contains(direction) || has.carriageSidings() > 0);
    }
}
