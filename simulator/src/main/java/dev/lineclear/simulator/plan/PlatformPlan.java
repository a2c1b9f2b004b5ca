package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.internal.stock.StockChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a platform for each stop that has none booked, so that it is in no other train's way. The shortest stops choose
 * first, which leaves the main line to a fast train and the loop to the slow one that it passes.
 */
final class PlatformPlan {
    private static final int MARGIN_SECONDS = 60;

    private static final int NO_WAY = 100;

    private record Placed(
            Stop stop, @Nullable Stop before, @Nullable Stop after) {
        long from() {
            return stop.arrival().arrive().seconds() - MARGIN_SECONDS;
        }

        long until() {
            return stop.departure().depart().seconds() + MARGIN_SECONDS;
        }
    }

    private final Pathfinder pathfinder;
    private final Stands stands;
    private final Map<TrackId, List<Placed>> taken = new HashMap<>();

    PlatformPlan(Layout layout, Pathfinder pathfinder) {
        this.pathfinder = pathfinder;
        stands = new Stands(layout);
    }

    void allocate(List<List<Waypoint>> rosters) {
        List<Placed> free = new ArrayList<>();
        Map<String, List<Stop>> joins = new LinkedHashMap<>();
        List<Placed> fixed = new ArrayList<>();
        for (List<Waypoint> waypoints : rosters) {
            List<Stop> stops = Stop.of(waypoints);
            for (int index = 0; index < stops.size(); index++) {
                Stop stop = stops.get(index);
                Placed placed = new Placed(
                        stop,
                        index == 0 ? null : stops.get(index - 1),
                        index + 1 == stops.size() ? null : stops.get(index + 1));
                (isFree(stop) ? free : fixed).add(placed);
                stop.all().stream()
                        .filter(waypoint -> waypoint.booking().isJoin())
                        .forEach(waypoint -> joins.computeIfAbsent(
                                        requireNonNull(waypoint.booking().change())
                                                .key(),
                                        none -> new ArrayList<>())
                                .add(stop));
            }
        }
        joins.values().stream().filter(pair -> pair.size() == 2).forEach(pair -> meet(pair.get(0), pair.get(1)));
        if (!free.isEmpty()) {
            fixed.forEach(this::take);
            free.sort(Comparator.comparingLong((Placed placed) -> placed.until() - placed.from())
                    .thenComparingLong(Placed::from));
            free.forEach(this::choose);
        }
    }

    private static boolean isFree(Stop stop) {
        return stop.arrival().stops()
                && stop.arrival().positions().size() > 1
                && stop.departure().tiploc() != null
                && stop.all().stream()
                        .noneMatch(waypoint -> waypoint.booking().isNamed()
                                || waypoint.booking().change() != null);
    }

    private void take(Placed placed) {
        taken.computeIfAbsent(placed.stop().arrival().planned().heading().track(), none -> new ArrayList<>())
                .add(placed);
    }

    private void choose(Placed placed) {
        Stop stop = placed.stop();
        Position planned = stop.arrival().planned();
        Position best = stop.arrival().positions().stream()
                .filter(other -> other.equals(planned)
                        || (stands.hasRoom(other.heading(), stop.metres())
                                && reversalsBy(placed, other) <= reversalsBy(placed, planned)))
                .min(Comparator.comparingLong(position -> clashes(placed, position)))
                .orElse(planned);
        if (!best.equals(planned)) {
            stop.prefer(best);
            stop.all().set(0, stop.arrival().with(stop.arrival().booking().keepingClear()));
        }
        take(placed);
    }

    private long clashes(Placed placed, Position position) {
        return taken.getOrDefault(position.heading().track(), List.of()).stream()
                .filter(other -> other.from() < placed.until() && placed.from() < other.until())
                .count();
    }

    private int reversalsBy(Placed placed, Position position) {
        Stop before = placed.before();
        Stop after = placed.after();
        return (before == null ? 0 : reversals(before.arrival().planned(), position, placed.stop()))
                + (after == null ? 0 : reversals(position, after.arrival().planned(), after));
    }

    private int reversals(Position from, Position to, Stop stop) {
        return pathfinder.leg(from, to, stop.metres()).map(Way::reversals).orElse(NO_WAY);
    }

    /** Two trains that join are planned into one platform, and whichever comes first leaves room for the other. */
    private void meet(Stop one, Stop other) {
        // A portion that has not moved since it was left may be facing either way, so it must keep all its positions.
        Stop leader = isPortion(other)
                        || (!isPortion(one)
                                && other.arrival().booking().platform() != null
                                && one.arrival().booking().platform() == null)
                ? other
                : one;
        Stop follower = leader.equals(one) ? other : one;
        List<Position> shared = Copies.minus(
                leader.arrival().positions(),
                position -> beside(position, follower).isEmpty());
        if (shared.isEmpty()) {
            return;
        }
        List<Position> theirs = shared.stream()
                .flatMap(position -> beside(position, follower).stream())
                .toList();
        leader.moveTo(leavingRoom(shared, theirs, leader.metres()));
        follower.moveTo(leavingRoom(theirs, shared, follower.metres()));
        for (Stop stop : List.of(leader, follower)) {
            stop.all().set(0, stop.arrival().with(stop.arrival().booking().keepingClear()));
        }
    }

    private static boolean isPortion(Stop stop) {
        return stop.arrival().booking().is(StockChange.Kind.DETACHED);
    }

    private Optional<Position> beside(Position position, Stop stop) {
        return stop.arrival().positions().stream()
                .filter(other -> stands.areOnOneCircuit(position.heading(), other.heading()))
                .findFirst();
    }

    private List<Position> leavingRoom(List<Position> own, List<Position> theirs, int metres) {
        return IntStream.range(0, own.size())
                .mapToObj(index -> {
                    Heading heading = own.get(index).heading();
                    Position farEnd = stands.atEndOf(heading);
                    return heading.direction() == theirs.get(index).heading().direction()
                            ? farEnd
                            : new Position(heading, Math.min(farEnd.metres(), metres + Stands.SHORT_METRES));
                })
                .distinct()
                .toList();
    }
}
