package dev.lineclear.simulator.plan;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.Schedule.Call;
import dev.lineclear.simulator.timetable.Stock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds where a schedule's path meets the layout, and on which track it is at each timing point. */
final class Pathing {
    /** Lost in starting and stopping, beyond the time at line speed, and a little in hand. */
    private static final int RUNNING_ALLOWANCE_SECONDS = 20;

    /** The best way found to be at one position of a timing point, with the positions chosen before it. */
    private record Choice(List<Position> positions, double cost) {
        Position last() {
            return positions.get(positions.size() - 1);
        }
    }

    private record Calling(Tiploc place, Position planned, int stoppingLength) {}

    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Stands stands;
    private final RailwayTime midnight;
    private final Map<List<Tiploc>, List<Position>> chosen = new HashMap<>();
    private final Map<Calling, List<Position>> alternatives = new HashMap<>();

    Pathing(Layout layout, Pathfinder pathfinder, LocalDate date) {
        this.layout = layout;
        this.pathfinder = pathfinder;
        stands = new Stands(layout);
        midnight = RailwayTime.midnight(date);
    }

    /**
     * The trips that a schedule makes over the layout: none if it has fewer than two timing points there.
     *
     * @throws BadInput if it is on the layout but cannot be run
     */
    List<Trip> trips(Schedule schedule) {
        List<List<Integer>> runs = runs(schedule);
        List<Trip> trips = new ArrayList<>();
        for (List<Integer> run : runs) {
            trips.add(trip(schedule, run, trips.size() == runs.size() - 1));
        }
        return trips;
    }

    private List<List<Integer>> runs(Schedule schedule) {
        List<List<Integer>> runs = new ArrayList<>();
        int previous = -1;
        for (int i = 0; i < schedule.calls().size(); i++) {
            if (layout.place(schedule.calls().get(i).tiploc()).isPresent()) {
                if (previous < 0
                        || (i > previous + 1 && goesAnotherWay(place(schedule, previous), place(schedule, i)))) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(i);
                previous = i;
            }
        }
        runs.removeIf(run -> run.size() < 2);
        return runs;
    }

    /** Timing points that the layout lacks may lie on it, unless our way between would pass a box that the train is not timed at. */
    private boolean goesAnotherWay(Place from, Place to) {
        return from.positions().stream()
                .flatMap(start -> to.positions().stream().flatMap(end -> pathfinder.between(start, end).stream()))
                .noneMatch(way -> way.steps().stream()
                                .filter(step -> step.route().section() != null)
                                .count()
                        <= 1);
    }

    private Place place(Schedule schedule, int call) {
        return layout.place(schedule.calls().get(call).tiploc()).orElseThrow();
    }

    /** Many trains pass the same places, and take the same track through them. */
    private List<Position> positions(Schedule schedule, List<Integer> run) {
        return chosen.computeIfAbsent(
                run.stream().map(call -> schedule.calls().get(call).tiploc()).toList(),
                unseen -> choosePositions(schedule, run));
    }

    private List<Position> choosePositions(Schedule schedule, List<Integer> run) {
        List<Choice> choices = place(schedule, run.get(0)).positions().stream()
                .map(position -> new Choice(List.of(position), 0))
                .toList();
        for (int i = 1; i < run.size(); i++) {
            List<Choice> before = choices;
            Place place = place(schedule, run.get(i));
            choices = place.positions().stream()
                    .flatMap(position -> before.stream()
                            .flatMap(choice -> extend(choice, position).stream())
                            .min(Comparator.comparingDouble(Choice::cost))
                            .stream())
                    .toList();
            if (choices.isEmpty()) {
                throw new BadInput("there is no way from "
                        + place(schedule, run.get(i - 1)).tiploc() + " to " + place.tiploc());
            }
        }
        return choices.stream()
                .min(Comparator.comparingDouble(Choice::cost))
                .orElseThrow()
                .positions();
    }

    private Optional<Choice> extend(Choice choice, Position next) {
        return pathfinder
                .between(choice.last(), next)
                .map(way -> new Choice(
                        Copies.plus(choice.positions(), next),
                        choice.cost()
                                + way.seconds()
                                + way.steps().stream()
                                        .mapToInt(Pathfinder::dislikeOf)
                                        .sum()));
    }

    private Trip trip(Schedule schedule, List<Integer> run, boolean lastRun) {
        int length = schedule.stock().lengthMetres();
        boolean originates = run.get(0) == 0;
        boolean terminates = run.get(run.size() - 1) == schedule.calls().size() - 1;
        List<Position> positions = positions(schedule, run);
        Heading start = positions.get(0).heading();
        Heading end = positions.get(positions.size() - 1).heading();
        Optional<Position> entry = (originates ? Optional.<Position>empty() : stands.entryTo(start, length))
                .or(() -> stands.hasRoom(start, length)
                        ? Optional.empty()
                        : Optional.of(stands.standBefore(start, length).orElseThrow(() -> noRoom(length, "start"))));
        Optional<Position> exit = (terminates ? Optional.<Position>empty() : stands.exitFrom(end, length))
                .or(() -> stands.hasRoom(end, length)
                        ? Optional.empty()
                        : Optional.of(stands.standAfter(end, length).orElseThrow(() -> noRoom(length, "finish"))));

        Tiploc destination = schedule.calls().get(schedule.calls().size() - 1).tiploc();
        Waypoint.Working working = new Waypoint.Working(
                schedule.uid(),
                schedule.headcode(),
                layout.place(destination).map(Place::name).orElse(destination.text()));
        List<Waypoint> waypoints = new ArrayList<>();
        for (int i = 0; i < run.size(); i++) {
            Call call = schedule.calls().get(run.get(i));
            boolean last = i == run.size() - 1;
            boolean stops = call.stops() || (i == 0 && entry.isEmpty()) || (last && exit.isEmpty());
            waypoints.add(new Waypoint(
                    alternatives(place(schedule, run.get(i)), positions.get(i), stops ? length : 0),
                    stops,
                    call.tiploc(),
                    midnight.plus(call.arrive()),
                    midnight.plus(call.depart()),
                    working,
                    last && lastRun));
        }
        entry.ifPresent(at -> waypoints.add(0, setOff(at, waypoints.get(0), schedule.stock())));
        exit.ifPresent(at -> waypoints.add(runOn(waypoints.get(waypoints.size() - 1), at, schedule.stock())));
        return new Trip(schedule.stock(), waypoints, originates, terminates, schedule.forms());
    }

    private static BadInput noRoom(int lengthMetres, String purpose) {
        return new BadInput("no box has room for its " + lengthMetres + " m to stand where it must " + purpose);
    }

    private List<Position> alternatives(Place place, Position planned, int stoppingLength) {
        return alternatives.computeIfAbsent(
                new Calling(place.tiploc(), planned, stoppingLength),
                unseen -> Stream.concat(
                                Stream.of(planned),
                                place.positions().stream()
                                        .filter(other -> other.heading().direction()
                                                == planned.heading().direction()))
                        .distinct()
                        .map(position -> stoppingLength == 0 ? position : stands.calling(position, stoppingLength))
                        .toList());
    }

    private Waypoint setOff(Position from, Waypoint first, Stock stock) {
        RailwayTime time = first.arrive().plus(-runningSeconds(from, first.planned(), stock, first.stops()));
        return Waypoint.standing(from, time, time, first.working());
    }

    private Waypoint runOn(Waypoint last, Position to, Stock stock) {
        RailwayTime time = last.depart().plus(runningSeconds(last.planned(), to, stock, true));
        return Waypoint.standing(to, time, time, last.working());
    }

    long runningSeconds(Position from, Position to, Stock stock, boolean stops) {
        double speed = Math.min(
                stock.topMetresPerSecond(),
                layout.graph().track(to.heading()).speed().metresPerSecond());
        double atLineSpeed = pathfinder.between(from, to).map(Way::seconds).orElse(0.0);
        return Math.round(atLineSpeed
                + speed / (2 * stock.acceleration())
                + (stops ? speed / (2 * stock.braking()) + RUNNING_ALLOWANCE_SECONDS : 0));
    }
}
