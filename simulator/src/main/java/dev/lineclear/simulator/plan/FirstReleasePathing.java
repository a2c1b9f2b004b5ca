package dev.lineclear.simulator.plan;

import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits schedules to a layout just as the first release did. A stored train knows its roster and its waypoint only by their
 * numbers, so this must never leave out another train, or give one another number of waypoints or another time.
 */
final class FirstReleasePathing {
    private final Layout layout;
    private final TimedRuns runs;
    private final RunningTimes times;
    private final Stands stands;
    private final RailwayTime midnight;
    private final Map<List<Tiploc>, List<Position>> chosen = new HashMap<>();

    FirstReleasePathing(Layout layout, Pathfinder pathfinder, LocalDate date) {
        this.layout = layout;
        runs = new TimedRuns(layout, pathfinder);
        times = new RunningTimes(layout, pathfinder);
        stands = new Stands(layout);
        midnight = RailwayTime.midnight(date);
    }

    List<Trip> trips(Schedule schedule) {
        List<List<Integer>> all = Copies.minus(runs.of(schedule), run -> run.size() < 2);
        return IntStream.range(0, all.size())
                .mapToObj(index -> trip(schedule, all.get(index), index == all.size() - 1))
                .toList();
    }

    private Trip trip(Schedule schedule, List<Integer> run, boolean lastRun) {
        int length = schedule.stock().lengthMetres();
        boolean originates = run.get(0) == 0;
        boolean terminates = run.get(run.size() - 1) == schedule.calls().size() - 1;
        List<Place> places =
                run.stream().map(call -> runs.place(schedule, call)).toList();
        List<Position> positions = chosen.computeIfAbsent(
                places.stream().map(Place::tiploc).toList(),
                unseen -> runs.choose(places.stream()
                        .map(place -> new TimedRuns.Stage(place, 0, any -> 0))
                        .toList()));
        Heading start = positions.get(0).heading();
        Heading end = positions.get(positions.size() - 1).heading();
        Optional<Position> entry = (originates ? Optional.<Position>empty() : stands.entryTo(start, length))
                .or(() -> stands.hasRoom(start, length)
                        ? Optional.empty()
                        : Optional.of(stands.standBefore(start, length)
                                .orElseThrow(() -> stands.noRoom(places.get(0), length, "start"))));
        Optional<Position> exit = (terminates ? Optional.<Position>empty() : stands.exitFrom(end, length))
                .or(() -> stands.hasRoom(end, length)
                        ? Optional.empty()
                        : Optional.of(stands.standAfter(end, length)
                                .orElseThrow(() -> stands.noRoom(places.get(places.size() - 1), length, "finish"))));

        Waypoint.Working working = Waypoint.Working.of(schedule, layout);
        List<Waypoint> waypoints = new ArrayList<>();
        for (int i = 0; i < run.size(); i++) {
            Call call = schedule.calls().get(run.get(i));
            boolean last = i == run.size() - 1;
            boolean stops = call.stops() || (i == 0 && entry.isEmpty()) || (last && exit.isEmpty());
            Position planned = positions.get(i);
            waypoints.add(new Waypoint(
                    Stream.concat(
                                    Stream.of(planned),
                                    places.get(i).positions().stream()
                                            .filter(other -> other.heading().direction()
                                                    == planned.heading().direction()))
                            .distinct()
                            .map(position -> stops ? stands.calling(position, length) : position)
                            .toList(),
                    stops,
                    call.tiploc(),
                    midnight.plus(call.arrive()),
                    midnight.plus(call.depart()),
                    working,
                    last && lastRun));
        }
        entry.ifPresent(at -> waypoints.add(0, times.setOff(at, waypoints.get(0), schedule.stock())));
        exit.ifPresent(at -> waypoints.add(times.runOn(waypoints.get(waypoints.size() - 1), at, schedule.stock())));
        return new Trip(schedule.stock(), waypoints, originates, terminates, schedule.forms(), null);
    }
}
