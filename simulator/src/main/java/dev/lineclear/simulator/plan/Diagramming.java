package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.simulator.internal.stock.Booking;
import dev.lineclear.simulator.internal.stock.StockChange;
import dev.lineclear.simulator.timetable.Stock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which arriving train forms which departure, and where it waits in between. */
final class Diagramming {
    /** A train is put on the layout this long before it is due away, so that it can be offered in time. */
    private static final int PLACING_LEAD_SECONDS = 150;

    private static final int LEAST_TURN_ROUND_SECONDS = 120;
    private static final int LONGEST_IN_PLATFORM_SECONDS = 20 * 60;
    private static final int LONGEST_IN_SIDING_SECONDS = 3 * 3600;
    private static final int LONGEST_ON_BRANCH_SECONDS = 3600;
    private static final int SHUNTING_ALLOWANCE_SECONDS = 180;
    private static final int MOST_LATE_EMPTY_SECONDS = 600;

    /** Stock on the layout, with its work so far. */
    private static final class Unit {
        private final Stock stock;
        private final List<Waypoint> waypoints = new ArrayList<>();
        private @Nullable RailwayTime since;

        Unit(Stock stock) {
            this.stock = stock;
        }

        Waypoint last() {
            return waypoints.get(waypoints.size() - 1);
        }

        Stock now() {
            return last().booking().metres() == 0
                    ? stock
                    : stock.ofLength(last().booking().metres());
        }
    }

    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Stands stands;
    private final List<Unit> units = new ArrayList<>();
    private final Map<BoxId, List<Unit>> spare = new HashMap<>();
    private final Map<String, Unit> booked = new HashMap<>();
    private final Map<Position, RailwayTime> sidingTakenUntil = new HashMap<>();

    private final Map<String, Waypoint> arrivedBeforeStart = new HashMap<>();
    private final Map<TrackId, List<Waypoint>> usesOfTrack = new HashMap<>();

    /** When the other train comes to each join, by its key. */
    private final Map<String, RailwayTime> joinedAt = new HashMap<>();

    /** Trains that are alike share one, so that it stays in the processor's cache. */
    private final Map<Stock, Stock> stocks = new HashMap<>();

    private final Set<Heading> runningLines;
    private final List<String> warnings;

    /** A railway from the first release must get the rosters that it had, in the same order and with as many waypoints. */
    private final boolean firstRelease;

    Diagramming(Layout layout, Pathfinder pathfinder, boolean firstRelease, List<String> warnings) {
        this.firstRelease = firstRelease;
        this.warnings = warnings;
        runningLines = layout.routes().stream()
                .filter(route -> layout.signal(route.entry()).kind() != Signal.Kind.SHUNT)
                .flatMap(route -> route.path().stream())
                .collect(Collectors.toSet());
        this.layout = layout;
        this.pathfinder = pathfinder;
        stands = new Stands(layout);
    }

    /** Trains due away before the {@code start} do not run, so they bring no stock for those that do. */
    List<Roster> rosters(List<Trip> trips, RailwayTime start) {
        boolean started = false;
        Set<String> starting =
                trips.stream().filter(Trip::originates).map(Diagramming::uid).collect(Collectors.toSet());
        trips.stream()
                .flatMap(trip -> trip.waypoints().stream())
                .forEach(use -> usesOfTrack
                        .computeIfAbsent(use.planned().heading().track(), none -> new ArrayList<>())
                        .add(use));
        usesOfTrack.values().stream()
                .flatMap(List::stream)
                .filter(use -> use.booking().is(StockChange.Kind.JOINS))
                .forEach(use ->
                        joinedAt.put(requireNonNull(use.booking().change()).key(), use.arrive()));
        for (Trip trip : inOrder(trips)) {
            if (!started && !trip.first().depart().isBefore(start)) {
                started = true;
                spare.clear();
                booked.forEach((uid, unit) -> arrivedBeforeStart.put(uid, unit.last()));
                booked.clear();
            }
            Unit unit = (trip.originates()
                            ? formedAsBooked(trip).or(() -> formedBySpare(trip))
                            : Optional.<Unit>empty())
                    .orElseGet(() -> placed(trip));
            if (trip.terminates() && starting.contains(trip.forms())) {
                booked.put(requireNonNull(trip.forms()), unit);
            } else if (trip.terminates()) {
                spare.computeIfAbsent(stands.boxAt(trip.last().planned()), box -> new ArrayList<>())
                        .add(unit);
            }
        }
        if (!firstRelease) {
            choosePlatforms();
        }
        RailwayTime opening = trips.stream()
                .map(trip -> trip.first().depart())
                .min(Comparator.naturalOrder())
                .orElse(start);
        return units.stream().map(unit -> roster(unit, opening)).toList();
    }

    /** A train comes after the one that forms it, even if it is booked away first. */
    private List<Trip> inOrder(List<Trip> trips) {
        Map<String, RailwayTime> after = new HashMap<>();
        for (Trip trip : firstRelease ? List.<Trip>of() : trips) {
            if (trip.forms() != null) {
                after.put(trip.forms(), trip.first().depart().plus(1));
            }
        }
        return trips.stream()
                .sorted(Comparator.comparing(
                        trip -> trip.first().depart().latest(after.getOrDefault(uid(trip), RailwayTime.START))))
                .toList();
    }

    private void choosePlatforms() {
        Alternatives alternatives = new Alternatives(layout, pathfinder);
        RunRounds runRounds = new RunRounds(layout, pathfinder, warnings);
        for (Unit unit : units) {
            alternatives.narrow(unit.waypoints);
            runRounds.expand(unit.waypoints);
        }
        new PlatformPlan(layout, pathfinder)
                .allocate(units.stream().map(unit -> unit.waypoints).toList());
    }

    private Unit placed(Trip trip) {
        Unit unit = new Unit(trip.stock());
        unit.waypoints.addAll(trip.waypoints());
        Waypoint arrival = firstRelease ? null : arrivedBeforeStart.get(uid(trip));
        unit.since = arrival != null && areAtOneStation(arrival, trip.first()) && mayStand(arrival, trip)
                ? arrival.arrive()
                : trip.since();
        units.add(unit);
        return unit;
    }

    private Optional<Unit> formedBySpare(Trip trip) {
        List<Unit> here = spare.getOrDefault(stands.boxAt(trip.first().planned()), new ArrayList<>());
        here.removeIf(unit -> trip.first().depart().secondsSince(unit.last().arrive()) > LONGEST_IN_SIDING_SECONDS);
        here.sort(Comparator.comparing(unit -> unit.last().arrive()));
        for (Unit unit : here) {
            if (unit.now().equals(trip.stock())
                    && areAtOneStation(unit.last(), trip.first())
                    && !mustShunt(unit.last(), trip)
                    && turnsRound(unit, trip)) {
                here.remove(unit);
                return Optional.of(unit);
            }
        }
        return Optional.empty();
    }

    private static String uid(Trip trip) {
        return trip.first().working().uid();
    }

    private Optional<Unit> formedAsBooked(Trip trip) {
        return Optional.ofNullable(booked.remove(uid(trip)))
                .filter(unit -> !firstRelease
                        ? worksNext(unit, trip)
                        : areAtOneStation(unit.last(), trip.first()) ? turnsRound(unit, trip) : runsEmpty(unit, trip));
    }

    private boolean areAtOneStation(Waypoint one, Waypoint other) {
        return stands.areAtOneStation(one.planned(), other.planned())
                || (!firstRelease && one.tiploc() != null && one.tiploc().equals(other.tiploc()));
    }

    /** Adds the trip that the timetable says the unit works next, however long or short the wait. */
    private boolean worksNext(Unit unit, Trip trip) {
        Waypoint arrival = unit.last();
        boolean direct = areAtOneStation(arrival, trip.first()) && !mustShunt(arrival, trip);
        if (direct && (!hasPlatform(arrival, trip) || turnsRoundOnBranch(unit, trip)) && turnsRound(unit, trip)) {
            return true;
        }
        if (!mayStand(arrival, trip)) {
            return takenOff(arrival, trip, "it would be in other trains' way, and there is no free siding");
        }
        Optional<List<Waypoint>> onwards =
                areAtOneStation(arrival, trip.first()) ? onwards(arrival, trip, true) : Optional.empty();
        Optional<List<Waypoint>> chosen = direct
                ? onwards.or(() -> empty(arrival, trip))
                : empty(arrival, trip).or(() -> onwards.map(waypoints -> notShunted(arrival, trip, waypoints)));
        return chosen.map(unit.waypoints::addAll)
                .orElseGet(() -> takenOff(arrival, trip, "it cannot get there in time"));
    }

    private List<Waypoint> notShunted(Waypoint arrival, Trip trip, List<Waypoint> waypoints) {
        warnings.add(trip.first().working().headcode() + " leaves from platform "
                + arrival.booking().platform() + ", where "
                + arrival.working().headcode() + " arrives: its stock cannot be shunted to platform "
                + trip.first().booking().platform() + " in time");
        return waypoints;
    }

    private boolean takenOff(Waypoint arrival, Trip trip, String why) {
        warnings.add("the stock of " + arrival.working().headcode() + " is taken off, and put on again for "
                + trip.first().working().headcode() + ": " + why);
        return false;
    }

    private static boolean hasPlatform(Waypoint arrival, Trip trip) {
        return arrival.booking().platform() != null || trip.first().booking().platform() != null;
    }

    private static boolean mustShunt(Waypoint arrival, Trip trip) {
        String from = arrival.booking().platform();
        String to = trip.first().booking().platform();
        return from != null && to != null && !from.equals(to);
    }

    /** Stock that is to be joined can go nowhere until the other train has come. */
    private RailwayTime freeFrom(Waypoint arrival) {
        StockChange change = arrival.booking().change();
        return arrival.arrive()
                .latest(change == null ? RailwayTime.START : joinedAt.getOrDefault(change.key(), RailwayTime.START));
    }

    /** A long wait must not be on the only line that another train has. */
    private boolean mayStand(Waypoint arrival, Trip trip) {
        RailwayTime leaves = trip.first().depart();
        Heading own = arrival.planned().heading();
        return leaves.secondsSince(freeFrom(arrival)) <= LONGEST_IN_PLATFORM_SECONDS
                || (!hasPlatform(arrival, trip) && hasOtherLine(arrival))
                || usesOfTrack.getOrDefault(own.track(), List.of()).stream()
                        .filter(use -> freeFrom(arrival).isBefore(use.depart())
                                && use.arrive().isBefore(leaves))
                        .filter(use -> !use.working().equals(arrival.working())
                                && !use.working().equals(trip.first().working()))
                        .allMatch(use -> use.booking().isJoin() || hasOtherLine(use));
    }

    private boolean hasOtherLine(Waypoint use) {
        Heading planned = use.planned().heading();
        return use.positions().stream()
                .map(Position::heading)
                .anyMatch(other -> other.direction() == planned.direction()
                        && !stands.areOnOneCircuit(other, planned)
                        && runningLines.contains(other));
    }

    /** It waits where it is, and then goes empty to where the trip starts. */
    private Optional<List<Waypoint>> empty(Waypoint arrival, Trip trip) {
        Waypoint first = trip.first();
        long spareSeconds = first.depart().secondsSince(arrival.arrive());
        return (areAtOneStation(arrival, first)
                        ? local(arrival.planned(), first.planned())
                        : pathfinder.leg(
                                arrival.planned(),
                                first.planned(),
                                arrival.booking().metres()))
                .filter(way -> way.seconds() <= spareSeconds + MOST_LATE_EMPTY_SECONDS)
                .map(way -> {
                    RailwayTime leave =
                            first.depart().plus(-Math.round(way.seconds()) - 2L * SHUNTING_ALLOWANCE_SECONDS);
                    Waypoint waiting = Waypoint.standing(
                                    arrival.planned(),
                                    arrival.arrive(),
                                    leave.latest(arrival.arrive()),
                                    first.working())
                            .at(arrival.positions())
                            .with(Booking.ofLength(arrival.booking().metres()).atSameStand());
                    return Copies.joined(List.of(waiting), trip.waypoints());
                });
    }

    /** Adds the trip to the unit's work, if the unit can get to where it starts. */
    private boolean runsEmpty(Unit unit, Trip trip) {
        long spareSeconds = trip.first().depart().secondsSince(unit.last().arrive());
        return spareSeconds >= 0
                && spareSeconds <= LONGEST_IN_PLATFORM_SECONDS
                && pathfinder
                        .between(unit.last().planned(), trip.first().planned())
                        .isPresent()
                && unit.waypoints.addAll(trip.waypoints());
    }

    /** Adds the trip to the unit's work, if the unit can wait for it where it is. */
    private boolean turnsRound(Unit unit, Trip trip) {
        if (turnsRoundOnBranch(unit, trip)) {
            unit.waypoints.remove(unit.waypoints.size() - 1);
            return unit.waypoints.addAll(
                    trip.waypoints().subList(1, trip.waypoints().size()));
        }
        return unit.waypoints.addAll(join(unit.last(), trip).orElse(List.of()));
    }

    /** A train that ends at the far end of a one-train branch waits there for the next to start, and neither runs empty. */
    private boolean turnsRoundOnBranch(Unit unit, Trip trip) {
        if (unit.waypoints.size() < 2 || trip.waypoints().size() < 2) {
            return false;
        }
        Waypoint arrival = unit.waypoints.get(unit.waypoints.size() - 2);
        Waypoint departure = trip.waypoints().get(1);
        long spareSeconds = departure.depart().secondsSince(arrival.arrive());
        return unit.last().tiploc() == null
                && !unit.last().booking().sameStand()
                && trip.first().tiploc() == null
                && spareSeconds >= 0
                && spareSeconds <= LONGEST_ON_BRANCH_SECONDS
                && departure
                        .planned()
                        .heading()
                        .equals(arrival.planned().heading().reversed())
                && pathfinder.signalBehind(arrival.planned().heading()).isPresent();
    }

    /** The waypoints that take a train on from its arrival and through this trip, if it can get there in time. */
    private Optional<List<Waypoint>> join(Waypoint arrival, Trip trip) {
        long spareSeconds = trip.first().depart().secondsSince(freeFrom(arrival));
        Optional<List<Waypoint>> onwards = onwards(arrival, trip, spareSeconds <= LONGEST_IN_PLATFORM_SECONDS);
        if (spareSeconds < LEAST_TURN_ROUND_SECONDS || onwards.isEmpty()) {
            return Optional.empty();
        }
        return spareSeconds <= LONGEST_IN_PLATFORM_SECONDS ? onwards : stabled(arrival, trip, onwards.get());
    }

    /** A train that can leave straight from where it stands does so, whichever platform was planned for the trip. */
    private Optional<List<Waypoint>> onwards(Waypoint arrival, Trip trip, boolean sameStand) {
        Waypoint first = trip.first();
        List<Waypoint> rest = trip.waypoints().subList(1, trip.waypoints().size());
        boolean straight = rest.stream()
                .filter(next -> !next.booking().sameStand())
                .limit(1)
                .allMatch(next -> pathfinder
                        .leg(arrival.planned(), next.planned(), first.booking().metres())
                        .filter(way -> way.steps().stream().skip(1).noneMatch(Way.Step::reverses))
                        .isPresent());
        Waypoint leaving =
                first.at(arrival.positions()).with(sameStand ? first.booking().atSameStand() : first.booking());
        return straight ? Optional.of(Copies.joined(List.of(leaving), rest)) : Optional.empty();
    }

    /** A long wait is spent in a siding, out of the way. With none free, the stock is taken off and put on again. */
    private Optional<List<Waypoint>> stabled(Waypoint arrival, Trip trip, List<Waypoint> onwards) {
        for (Position siding :
                stands.sidingsAt(stands.boxAt(arrival.planned()), trip.stock().lengthMetres())) {
            Optional<Way> in = local(arrival.planned(), siding);
            Optional<Way> out = local(siding, arrival.planned());
            if (in.isPresent()
                    && out.isPresent()
                    && sidingTakenUntil.getOrDefault(siding, RailwayTime.START).isBefore(arrival.arrive())) {
                RailwayTime leave =
                        trip.first().depart().plus(-Math.round(out.get().seconds()) - SHUNTING_ALLOWANCE_SECONDS);
                sidingTakenUntil.put(siding, trip.first().depart());
                return Optional.of(Stream.concat(
                                Stream.of(Waypoint.standing(
                                                siding,
                                                arrival.arrive(),
                                                leave,
                                                trip.first().working())
                                        .with(Booking.ofLength(arrival.booking().metres()))),
                                onwards.stream())
                        .toList());
            }
        }
        return Optional.empty();
    }

    private Optional<Way> local(Position from, Position to) {
        return pathfinder
                .between(from, to)
                .filter(way ->
                        way.steps().stream().allMatch(step -> step.route().section() == null));
    }

    private Roster roster(Unit unit, RailwayTime opening) {
        Waypoint first = unit.waypoints.get(0);
        List<Heading> ahead = pathfinder.toStand(first.planned().heading());
        Heading stand = ahead.get(ahead.size() - 1);
        Signal signal = stands.signalFor(first.planned().heading())
                .filter(own -> !firstRelease)
                .or(() -> Optional.ofNullable(layout.graph().stopSignalAt(stand)))
                .or(() -> pathfinder.signalBehind(stand))
                .orElseThrow(() -> new BadInput(first.working().headcode() + " starts on " + stand.track()
                        + ", which has no signal to leave by"));
        RailwayTime needed = first.depart().plus(-PLACING_LEAD_SECONDS);
        RailwayTime since = unit.since == null
                ? needed
                : unit.since.equals(RailwayTime.START) ? opening.plus(-PLACING_LEAD_SECONDS) : unit.since;
        return new Roster(
                needed.earliest(since),
                signal.id(),
                stocks.computeIfAbsent(unit.stock, same -> same),
                List.copyOf(unit.waypoints));
    }
}
