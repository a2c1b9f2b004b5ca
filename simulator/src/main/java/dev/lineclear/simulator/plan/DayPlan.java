package dev.lineclear.simulator.plan;

import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.simulator.internal.stock.LeftOutTrain;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.Timetable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A timetable fitted to a layout. Rosters are numbered in the order they are placed, and a daily one goes on counting. */
public final class DayPlan {
    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Road road;
    private final List<Roster> rosters;
    private final List<List<Waypoint>> waypoints;
    private final List<String> warnings;
    private final List<LeftOutTrain> leftOut;
    private final Timetable timetable;
    private final RailwayTime midnight;
    private final boolean daily;
    private final boolean cabSignalling;
    private final Map<Integer, Roster> laterDays = new ConcurrentHashMap<>();

    private DayPlan(
            Layout layout,
            Pathfinder pathfinder,
            Road road,
            List<Roster> rosters,
            List<String> warnings,
            List<LeftOutTrain> leftOut,
            Timetable timetable,
            boolean daily) {
        this.layout = layout;
        this.pathfinder = pathfinder;
        this.road = road;
        this.rosters =
                rosters.stream().sorted(Comparator.comparing(Roster::placeAt)).toList();
        waypoints = this.rosters.stream().map(Roster::waypoints).toList();
        this.warnings = List.copyOf(warnings);
        this.leftOut = List.copyOf(leftOut);
        this.timetable = timetable;
        midnight = RailwayTime.midnight(timetable.date());
        this.daily = daily;
        cabSignalling =
                layout.signals().stream().anyMatch(signal -> signal.form().isMarker());
    }

    public static DayPlan of(Layout layout, Timetable timetable) {
        return of(layout, timetable, RailwayTime.START);
    }

    /** For a railway whose clock starts at this time, with no train on the line. */
    public static DayPlan of(Layout layout, Timetable timetable, RailwayTime start) {
        Pathfinder pathfinder = new Pathfinder(layout);
        Pathing pathing = new Pathing(layout, pathfinder, timetable);
        Fitting fitting = new Fitting(layout, timetable, pathing::trips);
        List<String> warnings = new ArrayList<>(Copies.joined(
                fitting.warnings(), pathing.warnings().stream().distinct().toList()));
        List<Roster> rosters = new Diagramming(layout, pathfinder, false, warnings).rosters(fitting.trips(), start);
        return of(layout, pathfinder, timetable, rosters, warnings, fitting);
    }

    /** The plan that the first release made, for a railway that it started. A stored train knows its working only by number. */
    public static DayPlan asFirstReleased(Layout layout, Timetable timetable, RailwayTime start) {
        Pathfinder pathfinder = new Pathfinder(layout, true);
        Fitting fitting =
                new Fitting(layout, timetable, new FirstReleasePathing(layout, pathfinder, timetable.date())::trips);
        List<Roster> rosters = new Diagramming(layout, pathfinder, true, List.of()).rosters(fitting.trips(), start);
        return of(layout, new Pathfinder(layout), timetable, rosters, fitting.warnings(), fitting);
    }

    private static DayPlan of(
            Layout layout,
            Pathfinder pathfinder,
            Timetable timetable,
            List<Roster> rosters,
            List<String> warnings,
            Fitting fitting) {
        return new DayPlan(
                layout,
                pathfinder,
                new Road(layout, pathfinder),
                rosters,
                warnings,
                fitting.leftOut(),
                partRun(timetable, rosters),
                timetable.daily());
    }

    /** Few of a national timetable's trains come near one layout. */
    private static Timetable partRun(Timetable timetable, List<Roster> rosters) {
        Set<String> uids = rosters.stream()
                .flatMap(roster -> roster.waypoints().stream())
                .map(waypoint -> waypoint.working().uid())
                .collect(Collectors.toSet());
        List<Schedule> run = Copies.minus(timetable.schedules(), schedule -> !uids.contains(schedule.uid()));
        Map<Tiploc, String> names = new HashMap<>(timetable.placeNames());
        names.keySet()
                .retainAll(run.stream()
                        .flatMap(schedule -> schedule.calls().stream())
                        .map(Schedule.Call::tiploc)
                        .collect(Collectors.toSet()));
        return new Timetable(timetable.date(), timetable.daily(), run, List.of(), names);
    }

    /** The whole journeys of the trains that run. */
    public Timetable timetable() {
        return timetable;
    }

    /** The same plan for one day only, with each roster reaching the layout up to this much late. */
    public DayPlan once(long seed, int mostLateSeconds) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Roster> late = rosters.stream()
                .map(roster -> new Roster(
                        roster.placeAt().plus(random.nextInt(mostLateSeconds + 1)),
                        roster.signal(),
                        roster.stock(),
                        roster.waypoints()))
                .toList();
        return new DayPlan(layout, pathfinder, road, late, warnings, leftOut, timetable, false);
    }

    public Layout layout() {
        return layout;
    }

    public Pathfinder pathfinder() {
        return pathfinder;
    }

    public Road road() {
        return road;
    }

    public boolean hasCabSignalling() {
        return cabSignalling;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The trains that touch the layout and cannot be run. Each has a warning too. */
    public List<LeftOutTrain> leftOut() {
        return leftOut;
    }

    public boolean isDaily() {
        return daily;
    }

    public RailwayTime midnight() {
        return midnight;
    }

    /** One day's rosters. */
    public List<Roster> rosters() {
        return rosters;
    }

    /** How many timetabled trains run in one day. */
    public long trains() {
        return rosters.stream()
                .flatMap(roster -> roster.waypoints().stream())
                .filter(Waypoint::completes)
                .count();
    }

    /** None, if there is no such roster. */
    public List<Waypoint> waypoints(int roster) {
        return roster >= 0 && roster < waypoints.size()
                ? waypoints.get(roster)
                : roster(roster).map(Roster::waypoints).orElse(List.of());
    }

    public Optional<Roster> roster(int number) {
        if (number < 0 || rosters.isEmpty() || (number >= rosters.size() && !daily)) {
            return Optional.empty();
        }
        if (number < rosters.size()) {
            return Optional.of(rosters.get(number));
        }
        if (laterDays.size() > 2 * rosters.size()) {
            laterDays.clear();
        }
        return Optional.of(laterDays.computeIfAbsent(
                number,
                key -> rosters.get(number % rosters.size())
                        .later((long) (number / rosters.size()) * RailwayTime.SECONDS_PER_DAY)));
    }

    /** The number of the first roster that is not yet due away at this time. */
    public int firstAfter(RailwayTime time) {
        int number = 0;
        while (roster(number)
                .filter(roster -> roster.first().depart().isBefore(time))
                .isPresent()) {
            number++;
        }
        return number;
    }

    /** The later rosters that are also due away before this time. Stock that stands long is put on before them. */
    public List<Integer> alsoBefore(RailwayTime time) {
        List<Integer> missed = new ArrayList<>();
        for (int number = firstAfter(time);
                roster(number).filter(next -> next.placeAt().isBefore(time)).isPresent();
                number++) {
            if (roster(number).orElseThrow().first().depart().isBefore(time)) {
                missed.add(number);
            }
        }
        return missed;
    }

    /** When the first train is due away, which is where the clock starts unless it is told otherwise. */
    public RailwayTime opening() {
        return rosters.stream()
                .map(roster -> roster.first().depart())
                .min(Comparator.naturalOrder())
                .orElse(midnight.plus(Duration.ofHours(6).toSeconds()));
    }
}
