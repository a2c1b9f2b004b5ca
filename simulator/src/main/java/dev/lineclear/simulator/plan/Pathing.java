package dev.lineclear.simulator.plan;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Track;
import dev.lineclear.simulator.internal.stock.Booking;
import dev.lineclear.simulator.internal.stock.StockChange;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.Schedule.Call;
import dev.lineclear.simulator.timetable.Stock;
import dev.lineclear.simulator.timetable.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a schedule into trips over the layout, by its booked platforms and lines and by where it fits. */
final class Pathing {
    /** In seconds of running. Each is less than a reversal, which no booking is worth. */
    private static final int UNBOOKED_COST = 900;

    private static final int TOO_LONG_COST = 600;
    private static final int NO_EDGE_COST = 300;
    private static final int UNREACHABLE_COST = 100_000;

    /** All that the choice of a train's track depends on at one call. Many trains are alike in it. */
    private record Visit(Tiploc place, Booking booking, boolean stops, int attachingMetres) {}

    private record Journey(List<Visit> visits, List<Position> starts, boolean enters, boolean leaves) {}

    private record Calling(Tiploc place, Position planned, int stoppingLength) {}

    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Stands stands;
    private final TimedRuns runs;
    private final RunningTimes times;
    private final Formations formations;
    private final Bookings bookings;
    private final Timetable timetable;
    private final RailwayTime midnight;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Journey, List<Position>> chosen = new HashMap<>();
    private final Map<Calling, List<Position>> alternatives = new HashMap<>();

    Pathing(Layout layout, Pathfinder pathfinder, Timetable timetable) {
        this.layout = layout;
        this.pathfinder = pathfinder;
        this.timetable = timetable;
        stands = new Stands(layout);
        runs = new TimedRuns(layout, pathfinder);
        times = new RunningTimes(layout, pathfinder);
        formations = new Formations(layout, timetable.schedules());
        bookings = new Bookings(layout, timetable.daily());
        midnight = RailwayTime.midnight(timetable.date());
    }

    List<String> warnings() {
        return Stream.of(warnings, formations.warnings(), bookings.warnings())
                .flatMap(List::stream)
                .toList();
    }

    /**
     * The trips that a schedule makes over the layout. One timing point is enough only if it is known where the train comes from.
     *
     * @throws BadInput if it is on the layout but cannot be run
     */
    List<Trip> trips(Schedule schedule) {
        List<List<Integer>> found = runs.of(schedule);
        boolean placed = (timetable.daily() || formations.has(schedule, StockChange.Kind.DETACHED))
                && found.size() == 1
                && (schedule.moves().stands() != null
                        || (formations.isFormed(schedule) && found.get(0).contains(0)));
        List<List<Integer>> all = Copies.minus(found, run -> run.size() < 2 && !placed);
        List<Trip> trips = new ArrayList<>();
        for (List<Integer> run : all) {
            trips.add(trip(schedule, run, trips.isEmpty(), trips.size() == all.size() - 1));
        }
        return trips;
    }

    private Trip trip(Schedule schedule, List<Integer> run, boolean firstRun, boolean lastRun) {
        int firstCall = run.get(0);
        int lastCall = run.get(run.size() - 1);
        boolean formed = firstCall == 0 && formations.isFormed(schedule);
        boolean originates = firstCall == 0 && (schedule.origin().stops() || formed);
        boolean terminates = lastCall == schedule.calls().size() - 1
                && (schedule.destination().stops() || schedule.forms() != null);
        Stock stock = schedule.stock().ofLength(formations.metresArriving(schedule, firstCall));
        List<Position> starts = firstRun && !formed ? starts(schedule, stock.lengthMetres()) : List.of();
        List<Visit> visits = run.stream().map(call -> visit(schedule, call)).toList();
        List<Position> positions =
                chosen.computeIfAbsent(new Journey(visits, starts, !originates, !terminates), this::choose);
        positions = starts.isEmpty() ? startingAtSignal(positions, stock.lengthMetres()) : positions;

        Optional<Position> entry = entry(schedule, visits.get(0), positions.get(0), starts, originates);
        int endMetres = formations.metresArriving(schedule, lastCall + 1);
        Position end = positions.get(positions.size() - 1);
        Optional<Position> exit = exit(end, endMetres, terminates);
        boolean atEdge = !terminates && layout.graph().leavesLayout(end.heading());
        if (exit.isEmpty() && !atEdge && !canFinishAt(end, endMetres)) {
            throw stands.noRoom(runs.place(schedule, lastCall), endMetres, "finish");
        }

        Waypoint.Working working = Waypoint.Working.of(schedule, layout);
        List<Waypoint> waypoints = new ArrayList<>();
        for (int i = 0; i < run.size(); i++) {
            Call call = schedule.calls().get(run.get(i));
            boolean last = i == run.size() - 1;
            boolean stops = call.stops() || (i == 0 && entry.isEmpty()) || (last && exit.isEmpty());
            Waypoint waypoint = new Waypoint(
                    alternatives(visits.get(i), positions.get(i), stops),
                    stops,
                    call.tiploc(),
                    midnight.plus(call.arrive()),
                    midnight.plus(call.depart()),
                    working,
                    last && lastRun,
                    visits.get(i).booking());
            waypoints.addAll(
                    withChanges(waypoint, schedule, run.get(i), i == 0 && entry.isEmpty(), last && exit.isEmpty()));
        }
        entry.ifPresent(at -> waypoints.add(
                0, times.setOff(at, waypoints.get(0), stock).with(Booking.ofLength(stock.lengthMetres()))));
        exit.ifPresent(at ->
                waypoints.add(runOn(waypoints.get(waypoints.size() - 1), at, stock.ofLength(endMetres), terminates)));
        return new Trip(
                stock,
                waypoints,
                originates && starts.isEmpty() && !formations.has(schedule, StockChange.Kind.DETACHED),
                terminates && !formations.has(schedule, StockChange.Kind.JOINS),
                schedule.forms(),
                firstRun ? since(schedule, !starts.isEmpty(), originates && entry.isEmpty()) : null);
    }

    /** A train is put on at a signal. Where its first timing point is short of the layout's first, it is timed from there. */
    private List<Position> startingAtSignal(List<Position> positions, int metres) {
        Heading first = positions.get(0).heading();
        if (positions.size() < 2
                || !stands.hasRoom(first, metres)
                || canStartAt(first, metres)
                || stands.standBefore(first, metres).isPresent()) {
            return positions;
        }
        return stands.standAfter(first, metres)
                .filter(stand -> canStartAt(stand.heading(), metres)
                        && pathfinder.leg(stand, positions.get(1), metres).isPresent())
                .map(stand -> Stream.concat(Stream.of(stand), positions.stream().skip(1))
                        .toList())
                .orElse(positions);
    }

    /** Stock with a track to stand on and no time is there from the start of the day. */
    private @Nullable RailwayTime since(Schedule schedule, boolean stabled, boolean inPlatform) {
        Integer since = schedule.moves().since();
        Call origin = schedule.origin();
        if (since != null) {
            return midnight.plus(since > origin.depart() + RailwayTime.SECONDS_PER_DAY / 2 ? 0 : since);
        }
        return stabled
                ? RailwayTime.START
                : inPlatform && origin.arrive() < origin.depart() ? midnight.plus(origin.arrive()) : null;
    }

    /** Either way round on the track that the timetable puts it on. */
    private List<Position> starts(Schedule schedule, int metres) {
        TrackId id = schedule.moves().stands();
        if (id == null) {
            return List.of();
        }
        Track track = layout.graph().tracks().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInput("it stands on " + id + ", which is not a track of the layout"));
        List<Position> starts = Stream.of(Direction.values())
                .filter(track::allows)
                .map(direction -> new Heading(id, direction))
                .flatMap(heading -> canStartAt(heading, metres)
                        ? Stream.of(stands.startOn(heading, metres))
                        : stands
                                .standAfter(heading, metres)
                                .filter(next -> canStartAt(next.heading(), metres))
                                .stream())
                .toList();
        if (starts.isEmpty()) {
            throw new BadInput("it stands on " + id
                    + ", and neither there nor beyond is there a signal with room for its " + metres + " m");
        }
        return starts;
    }

    private boolean canStartAt(Heading heading, int metres) {
        return stands.hasRoom(heading, metres) && stands.signalFor(heading).isPresent();
    }

    private boolean canFinishAt(Position position, int metres) {
        return stands.isWithin(stands.callingWithin(position, metres), metres);
    }

    private Visit visit(Schedule schedule, int number) {
        Call call = schedule.calls().get(number);
        boolean attaches = formations.at(schedule, number).stream()
                .anyMatch(each -> StockChange.of(each.kind(), each.key()).isJoin());
        return new Visit(
                call.tiploc(),
                bookings.of(schedule, number, formations.metresArriving(schedule, number)),
                call.stops(),
                attaches ? formations.metresStanding(schedule, number) : 0);
    }

    private List<Position> choose(Journey journey) {
        List<TimedRuns.Stage> stages = new ArrayList<>();
        for (Visit visit : journey.visits()) {
            boolean first = stages.isEmpty();
            boolean last = stages.size() == journey.visits().size() - 1;
            int metres = visit.booking().metres();
            stages.add(new TimedRuns.Stage(
                    layout.place(visit.place()).orElseThrow(),
                    metres,
                    position -> dislike(visit, position, first || last)
                            + (first ? dislikeOfStart(journey, position) : 0)
                            + (last
                                            && journey.leaves()
                                            && stands.exitFrom(position.heading(), metres)
                                                    .isEmpty()
                                    ? NO_EDGE_COST
                                    : 0)));
        }
        return runs.choose(stages);
    }

    /** A train that starts or ends at a place must fit there, whatever is booked. */
    private double dislike(Visit visit, Position position, boolean atEnd) {
        Heading heading = position.heading();
        boolean fits = visit.attachingMetres() > 0
                ? stands.allowsAttaching(heading, visit.attachingMetres())
                : !visit.stops() || stands.hasRoom(heading, visit.booking().metres());
        return (visit.booking().isMetAt(heading.track(), layout) ? 0 : UNBOOKED_COST)
                + (fits ? 0 : TOO_LONG_COST + (atEnd || visit.attachingMetres() > 0 ? UNBOOKED_COST : 0));
    }

    private double dislikeOfStart(Journey journey, Position position) {
        Visit visit = journey.visits().get(0);
        if (journey.starts().isEmpty()) {
            return journey.enters()
                            && stands.entryTo(
                                            position.heading(), visit.booking().metres())
                                    .isEmpty()
                    ? NO_EDGE_COST
                    : 0;
        }
        return isStart(position, journey.starts(), visit)
                ? 0
                : nearestStart(journey.starts(), position, visit.booking().metres())
                        .flatMap(start ->
                                pathfinder.leg(start, position, visit.booking().metres()))
                        .map(Way::cost)
                        .orElse((double) UNREACHABLE_COST);
    }

    /** Whether it is put on at its first call itself: that is where it stands, or it is already past it there. */
    private boolean isStart(Position first, List<Position> starts, Visit visit) {
        return starts.stream()
                .anyMatch(start -> stands.areOnOneCircuit(start.heading(), first.heading())
                        && (visit.stops()
                                || (start.heading().equals(first.heading()) && start.metres() > first.metres())));
    }

    private Optional<Position> nearestStart(List<Position> starts, Position first, int metres) {
        return starts.stream()
                .filter(start -> pathfinder.leg(start, first, metres).isPresent())
                .min(Comparator.comparingDouble(start ->
                        pathfinder.leg(start, first, metres).orElseThrow().cost()));
    }

    /** Where it is put on, unless that is its first call. */
    private Optional<Position> entry(
            Schedule schedule, Visit visit, Position first, List<Position> starts, boolean originates) {
        int metres = visit.booking().metres();
        if (!starts.isEmpty() && !isStart(first, starts, visit)) {
            Optional<Position> start = nearestStart(starts, first, metres);
            if (start.isPresent()) {
                return start;
            }
            warnings.add(schedule.headcode() + " has no way from "
                    + schedule.moves().stands() + " to " + visit.place() + ", so it is put on nearer");
        }
        Optional<Position> edge = originates || isStart(first, starts, visit)
                ? Optional.empty()
                : stands.entryTo(first.heading(), metres)
                        .filter(at -> canStartAt(at.heading(), metres)
                                && pathfinder.leg(at, first, metres).isPresent());
        if (edge.isPresent() || canStartAt(first.heading(), metres)) {
            return edge;
        }
        return stands.standBefore(first.heading(), metres).or(() -> {
            throw stands.noRoom(layout.place(visit.place()).orElseThrow(), metres, "start");
        });
    }

    /** Where it is taken off, unless that is its last call. */
    private Optional<Position> exit(Position last, int metres, boolean terminates) {
        return (terminates ? Optional.<Position>empty() : stands.exitFrom(last.heading(), metres))
                .filter(edge -> pathfinder.leg(last, edge, metres).isPresent())
                .or(() -> canFinishAt(last, metres) ? Optional.empty() : stands.standAfter(last.heading(), metres))
                .or(() -> terminates || canFinishAt(last, metres) ? Optional.empty() : overTheEdge(last, metres));
    }

    /** A train that is too long for the layout's last track can still leave by it. */
    private Optional<Position> overTheEdge(Position last, int metres) {
        return stands.exitFrom(last.heading(), 0)
                .filter(edge -> pathfinder.leg(last, edge, metres).isPresent());
    }

    /** From another of the last place's lines, it leaves by that line's own way out. */
    private Waypoint runOn(Waypoint last, Position planned, Stock stock, boolean terminates) {
        return times.runOn(last, planned, stock)
                .at(Stream.concat(
                                Stream.of(planned),
                                last.positions().stream()
                                        .skip(1)
                                        .flatMap(other -> exit(other, stock.lengthMetres(), terminates).stream()))
                        .distinct()
                        .toList())
                .with(Booking.ofLength(stock.lengthMetres()));
    }

    private List<Position> alternatives(Visit visit, Position planned, boolean stops) {
        List<Position> all = alternatives.computeIfAbsent(
                new Calling(visit.place(), planned, stops ? visit.booking().metres() : 0),
                calling -> Stream.concat(
                                Stream.of(planned), layout.place(visit.place()).orElseThrow().positions().stream())
                        .distinct()
                        .map(position -> stops ? stands.callingWithin(position, calling.stoppingLength()) : position)
                        .toList());
        if (visit.attachingMetres() > 0 && !stands.allowsAttaching(planned.heading(), visit.attachingMetres())) {
            warnings.add("no platform for attaching at " + visit.place() + " has room for " + visit.attachingMetres()
                    + " m, so two trains that are booked to join there do not");
        }
        return all;
    }

    /** A call at which something is done to the train becomes its arrival, each change in turn, and its departure. */
    private List<Waypoint> withChanges(Waypoint call, Schedule schedule, int number, boolean starts, boolean ends) {
        List<Booking> changes = new ArrayList<>();
        Booking booking = call.booking();
        int metres = booking.metres();
        int together = formations.metresStanding(schedule, number);
        for (Formations.Operation each : formations.at(schedule, number)) {
            int after = formations.after(each, metres);
            StockChange change = new StockChange(each.kind(), each.key(), Math.abs(metres - after));
            if (!change.isJoin() || stands.allowsAttaching(call.planned().heading(), together)) {
                changes.add(booking.ofMetres(after).with(change));
                metres = after;
            }
        }
        if (schedule.calls().get(number).runsRound() && call.stops()) {
            changes.add(booking.ofMetres(metres)
                    .with(StockChange.of(StockChange.Kind.RUNS_ROUND, schedule.uid() + " at " + number)));
        }
        if (changes.isEmpty()) {
            return List.of(call);
        }
        List<Waypoint> all = new ArrayList<>();
        if (!changes.get(0).is(StockChange.Kind.DETACHED)) {
            all.add(new Waypoint(
                    call.positions(),
                    true,
                    starts && !ends ? null : call.tiploc(),
                    call.arrive(),
                    call.arrive(),
                    call.working(),
                    ends && call.completes(),
                    booking));
        }
        for (Booking change : changes) {
            all.add(new Waypoint(
                    Copies.minus(
                            call.positions(), at -> change.isJoin() && !stands.allowsAttaching(at.heading(), together)),
                    true,
                    null,
                    call.arrive(),
                    change.is(StockChange.Kind.JOINS) ? call.depart() : call.arrive(),
                    call.working(),
                    false,
                    all.isEmpty() ? change : change.atSameStand()));
        }
        // A train is no more once it has joined another, so it is timed before that.
        int timed = all.size() - (changes.get(changes.size() - 1).is(StockChange.Kind.JOINS) ? 1 : 0);
        if (ends && all.get(0).tiploc() == null && timed > 1) {
            // A portion that ends where it was left has arrived, however long it then waits for the next change.
            all.add(
                    1,
                    new Waypoint(
                            call.positions(),
                            true,
                            call.tiploc(),
                            call.arrive(),
                            call.arrive(),
                            call.working(),
                            call.completes(),
                            booking.atSameStand()));
        } else if (!ends || all.get(0).tiploc() == null) {
            all.add(timed, call.with(booking.ofMetres(metres).atSameStand()));
        }
        return all;
    }
}
