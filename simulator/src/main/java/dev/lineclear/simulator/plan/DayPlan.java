package dev.lineclear.simulator.plan;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.Timetable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/** A timetable fitted to a layout. Rosters are numbered in the order they are placed, and a daily one goes on counting. */
public final class DayPlan {
    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Road road;
    private final List<Roster> rosters;
    private final List<List<Waypoint>> waypoints;
    private final List<String> warnings;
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
            RailwayTime midnight,
            boolean daily) {
        this.layout = layout;
        this.pathfinder = pathfinder;
        this.road = road;
        this.rosters =
                rosters.stream().sorted(Comparator.comparing(Roster::placeAt)).toList();
        waypoints = this.rosters.stream().map(Roster::waypoints).toList();
        this.warnings = List.copyOf(warnings);
        this.midnight = midnight;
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
        Pathing pathing = new Pathing(layout, pathfinder, timetable.date());
        List<String> warnings = new ArrayList<>(timetable.warnings());
        List<Trip> trips = new ArrayList<>();
        for (Schedule schedule : timetable.schedules()) {
            try {
                boolean runs = trips.addAll(pathing.trips(schedule));
                if (timetable.daily()) {
                    strangers(layout, schedule, runs).ifPresent(warnings::add);
                }
            } catch (BadInput e) {
                warnings.add(schedule.headcode() + " (" + schedule.uid() + ") is left out: " + e.reason());
            }
        }
        return new DayPlan(
                layout,
                pathfinder,
                new Road(layout, pathfinder),
                new Diagramming(layout, pathfinder).rosters(trips, start),
                warnings,
                RailwayTime.midnight(timetable.date()),
                timetable.daily());
    }

    /** In a timetable written for this layout, only a train's origin and destination are expected to lie off it. */
    private static Optional<String> strangers(Layout layout, Schedule schedule, boolean runs) {
        List<Tiploc> tiplocs =
                schedule.calls().stream().map(Schedule.Call::tiploc).toList();
        if (tiplocs.stream().filter(tiploc -> layout.place(tiploc).isPresent()).count() < 2) {
            return Optional.of(
                    schedule.headcode() + " is left out: fewer than two of its timing points are on the layout");
        }
        List<Tiploc> unknown = Copies.minus(
                tiplocs.subList(1, tiplocs.size() - 1),
                tiploc -> layout.place(tiploc).isPresent());
        if (!runs) {
            return Optional.of(
                    schedule.headcode() + " is left out: it is timed at " + unknown
                            + ", which the layout does not have, and not at the boxes on the way, so it seems to go by another line");
        }
        return unknown.isEmpty()
                ? Optional.empty()
                : Optional.of(schedule.headcode() + " is not timed at " + unknown + ", which the layout does not have");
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
        return new DayPlan(layout, pathfinder, road, late, warnings, midnight, false);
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

    /** When the first train is due away, which is where the clock starts unless it is told otherwise. */
    public RailwayTime opening() {
        return rosters.isEmpty()
                ? midnight.plus(Duration.ofHours(6).toSeconds())
                : rosters.get(0).first().depart();
    }
}
