package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.file.StationPlan.Approach;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the track of one station from its entries, of which a junction has one on each line, and notes what is wrong with them. */
final class StationPlanner {
    private final List<StationEntry> entries;
    private final StationEntry home;
    private final Station described;
    private final Map<Direction, List<Approach>> approaches = new LinkedHashMap<>();
    private boolean sound = true;

    /** Its platforms have the mileage of the first line that runs through it. */
    StationPlanner(List<StationEntry> entries) {
        this.entries = entries;
        home = entries.stream().filter(StationEntry::isMidway).findFirst().orElse(entries.get(0));
        described = entries.stream()
                .map(StationEntry::station)
                .filter(station -> Facilities.KEYS.stream().anyMatch(station.source()::has))
                .findFirst()
                .orElse(home.station());
        for (Direction arrival : List.of(Direction.DOWN, Direction.UP)) {
            List<Approach> lines = Stream.concat(Stream.of(home), entries.stream())
                    .distinct()
                    .flatMap(entry -> Stream.ofNullable(entry.approaches().get(arrival)))
                    .sorted(Comparator.comparingInt(approach -> -approach.link().tracks()))
                    .toList();
            if (!lines.isEmpty()) {
                approaches.put(arrival, lines);
            }
        }
    }

    /** The entry at which it is laid. */
    StationEntry home() {
        return home;
    }

    boolean isTerminus() {
        return described.has().terminus();
    }

    /** The lines that run off the layout from it, once it is planned. */
    Stream<Approach> fringes() {
        return approaches.values().stream().flatMap(List::stream).filter(Approach::offLayout);
    }

    /**
     * Empty if it has a mistake.
     *
     * @param farEnd whether it is the far end of a one-train branch
     */
    Optional<StationPlan> plan(boolean farEnd) {
        entries.forEach(entry -> check(entry.station()));
        checkEnds(farEnd);
        if (!sound) {
            return Optional.empty();
        }
        StationPlan plan = described.isJoin() ? new Joint(home.site(), described.joints()) : track(farEnd);
        int names = described.has().platformNames().size();
        if (described.source().has("platform-names")
                && names == described.source().count("platform-names")
                && names > 0
                && names != plan.platforms().size()) {
            described
                    .source()
                    .fault(
                            "platform-names",
                            described.isJoin()
                                    ? "platform-names: a joint has no platforms; in the long form, give each track its 'platform'"
                                    : "platform-names: expected "
                                            + plan.platforms().size() + ", for " + String.join(", ", plan.platforms())
                                            + ", in that order");
        }
        return Optional.of(plan);
    }

    private StationPlan track(boolean farEnd) {
        Facilities has = described.has();
        for (Direction arrival : Direction.values()) {
            if (!has.terminus() && !approaches.containsKey(arrival)) {
                approaches.put(
                        arrival,
                        List.of(requireNonNull(approaches.get(arrival.opposite()))
                                .get(0)
                                .carriedOn()));
            }
        }
        Map<Direction, Approach> mains = new EnumMap<>(Direction.class);
        approaches.forEach((arrival, lines) -> mains.put(arrival, lines.get(0)));
        return entries.size() == 1 && mains.values().stream().allMatch(main -> WaysideStation.serves(has, main))
                ? new WaysideStation(home.site(), has, mains, !farEnd)
                : new LargeStation(home.site(), has, approaches);
    }

    private void fault(Station station, String key, String cause) {
        station.fault(key, cause);
        sound = false;
    }

    private void check(Station station) {
        Fields source = station.source();
        if (!station.has().equals(described.has())) {
            Facilities.KEYS.stream()
                    .filter(source::has)
                    .findFirst()
                    .ifPresent(key -> fault(
                            station,
                            key,
                            "is already described at line " + described.source().line() + "; give '" + key
                                    + ":' there, as a junction is described once"));
        }
        if (station.isJoin() || station.has().terminus()) {
            Stream.concat(
                            Facilities.THROUGH_KEYS.stream(),
                            station.isJoin() ? Stream.of("carriage-sidings") : Stream.empty())
                    .filter(source::has)
                    .forEach(key -> fault(
                            station,
                            key,
                            station.isJoin()
                                    ? "is a joint, so it has no '" + key + ":'; lay them in the long form"
                                    : "is a terminus, so it has no '" + key
                                            + ":'; give the number of its platforms, as in 'terminus: 4'"));
        }
    }

    private void checkEnds(boolean farEnd) {
        Facilities has = described.has();
        int tracks = approaches.values().stream()
                .mapToInt(lines -> lines.get(0).link().tracks())
                .max()
                .orElseThrow();
        if (home.isMidway() && (has.terminus() || described.isJoin())) {
            fault(
                    described,
                    has.terminus() ? "terminus" : "",
                    "is in the middle of its line, so it can be neither a terminus nor a joint; for trains that end here, give it 'turn-back:' or 'bays:'");
        } else if (has.terminus() && approaches.size() == 2) {
            fault(
                    described,
                    "terminus",
                    "is a terminus, so it must be first on all of its lines or last on all of them; list one of them the other way round, which also turns round its other junctions");
        } else if (described.isJoin() && tracks == 4) {
            fault(
                    described,
                    "",
                    "is a joint, which takes a single or a double line; give the box before it 'onward: {tracks: 2}'");
        } else if (farEnd && (has.hasMoreRoads() || entries.size() > 1)) {
            fault(
                    described,
                    "terminus",
                    "is the far end of a one-train branch, which has one platform and no points; for more, work the line by tokenless-block");
        } else if (has.crossovers() && !has.terminus() && !described.isJoin() && tracks < 4) {
            fault(
                    described,
                    "crossovers",
                    "has no fast and slow lines for 'crossovers:' to join; for a crossover between the Down and Up lines, give it 'turn-back:'");
        }
    }

    /** Where a line meets track that is laid in the long form. */
    private record Joint(Site site, Map<Direction, String> joints) implements StationPlan {
        @Override
        public List<LinkEnd> ends(Approach approach) {
            return List.of(new LinkEnd(site, LinkEnd.Pair.ONLY, joints, 0, true, true));
        }

        @Override
        public List<String> platforms() {
            return List.of();
        }

        @Override
        public void lay(Draft draft) {}
    }
}
