package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.simulator.internal.stock.Booking;
import dev.lineclear.simulator.internal.stock.StockChange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Plans each locomotive's way round its train. Its moves are put among the train's own waypoints: the locomotive is detached,
 * follows those, and joins again, while the coaches wait for it at the one after.
 */
final class RunRounds {
    private static final int LOCOMOTIVE_METRES = 20;

    private final Pathfinder pathfinder;
    private final Stands stands;
    private final List<String> warnings;

    RunRounds(Layout layout, Pathfinder pathfinder, List<String> warnings) {
        this.pathfinder = pathfinder;
        this.warnings = warnings;
        stands = new Stands(layout);
    }

    void expand(List<Waypoint> waypoints) {
        for (int index = waypoints.size() - 1; index >= 0; index--) {
            if (waypoints.get(index).booking().is(StockChange.Kind.RUNS_ROUND)) {
                int at = index;
                Stop stop = Stop.of(waypoints).stream()
                        .filter(each -> each.first() <= at && at < each.end())
                        .findFirst()
                        .orElseThrow();
                List<Waypoint> moves = stop.first() == 0 ? List.of() : moves(stop, waypoints.get(index));
                waypoints.remove(index);
                waypoints.addAll(index, moves);
            }
        }
    }

    private List<Waypoint> moves(Stop stop, Waypoint call) {
        int metres = call.booking().metres();
        for (Position platform : stop.arrival().positions()) {
            List<Way.Step> round = metres > 2 * LOCOMOTIVE_METRES
                            && stands.isWithin(platform, metres)
                            && call.working().headcode().trainClass() != 0
                    ? search(platform.heading())
                    : List.of();
            if (!round.isEmpty()) {
                stop.moveTo(List.of(stands.atEndOf(platform.heading())));
                return along(round, call.at(stop.arrival().positions()));
            }
        }
        warnings.add(
                call.working().headcode() + " cannot run round at "
                        + stop.all().stream()
                                .map(Waypoint::tiploc)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .map(Tiploc::text)
                                .orElse("its stop")
                        + ", where no signalled way within station limits leads a locomotive round it; its driver changes ends instead");
        return List.of();
    }

    /** The fewest routes that lead forwards out of a platform, and into it again from behind. */
    private List<Way.Step> search(Heading platform) {
        List<Heading> ahead = pathfinder.toStand(platform);
        Heading start = ahead.get(ahead.size() - 1);
        Deque<List<Way.Step>> open = new ArrayDeque<>();
        Set<Heading> seen = new HashSet<>();
        pathfinder.stepsFrom(start, LOCOMOTIVE_METRES).stream()
                .filter(step -> !step.reverses() && stands.areOnOneCircuit(start, platform))
                .forEach(step -> open.add(List.of(step)));
        while (!open.isEmpty()) {
            List<Way.Step> way = open.removeFirst();
            Route route = way.get(way.size() - 1).route();
            if (route.section() != null) {
                continue;
            }
            if (route.last().equals(start)) {
                return way;
            }
            if (route.path().stream().noneMatch(heading -> stands.areOnOneCircuit(heading, platform))
                    && seen.add(route.last())) {
                pathfinder.stepsFrom(route.last(), LOCOMOTIVE_METRES).forEach(step -> open.add(Copies.plus(way, step)));
            }
        }
        return List.of();
    }

    private List<Waypoint> along(List<Way.Step> round, Waypoint call) {
        String key = requireNonNull(call.booking().change()).key();
        Waypoint.Working train = call.working();
        Waypoint.Working light = new Waypoint.Working(
                key, new Headcode("0" + train.headcode().text().substring(1)), train.destination());
        Booking alone = Booking.ofLength(LOCOMOTIVE_METRES);
        List<Waypoint> moves = new ArrayList<>();
        moves.add(call.with(call.booking().with(new StockChange(StockChange.Kind.DETACHES, key, LOCOMOTIVE_METRES))));
        for (int index = 0; index < round.size() - 1; index++) {
            moves.add(new Waypoint(
                    List.of(stands.atEndOf(round.get(index).route().last())),
                    round.get(index + 1).reverses(),
                    null,
                    call.arrive(),
                    call.arrive(),
                    light,
                    false,
                    alone));
        }
        moves.add(new Waypoint(
                call.positions(),
                true,
                null,
                call.arrive(),
                call.arrive(),
                light,
                false,
                alone.with(StockChange.of(StockChange.Kind.JOINS, key + " again"))));
        moves.add(call.with(call.booking().with(StockChange.of(StockChange.Kind.TAKES_ON, key + " again"))));
        return moves;
    }
}
