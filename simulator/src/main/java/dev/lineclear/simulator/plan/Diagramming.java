package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Signal;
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

/** Decides which arriving train forms which departure, and where it waits in between. */
final class Diagramming {
    /** A train is put on the layout this long before it is due away, so that it can be offered in time. */
    private static final int PLACING_LEAD_SECONDS = 150;

    private static final int LEAST_TURN_ROUND_SECONDS = 120;
    private static final int LONGEST_IN_PLATFORM_SECONDS = 20 * 60;
    private static final int LONGEST_IN_SIDING_SECONDS = 3 * 3600;
    private static final int LONGEST_ON_BRANCH_SECONDS = 3600;
    private static final int SHUNTING_ALLOWANCE_SECONDS = 180;

    /** Stock on the layout, with its work so far. */
    private static final class Unit {
        private final Stock stock;
        private final List<Waypoint> waypoints = new ArrayList<>();

        Unit(Stock stock) {
            this.stock = stock;
        }

        Waypoint last() {
            return waypoints.get(waypoints.size() - 1);
        }
    }

    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Stands stands;
    private final List<Unit> units = new ArrayList<>();
    private final Map<BoxId, List<Unit>> spare = new HashMap<>();
    private final Map<String, Unit> booked = new HashMap<>();
    private final Map<Position, RailwayTime> sidingTakenUntil = new HashMap<>();

    Diagramming(Layout layout, Pathfinder pathfinder) {
        this.layout = layout;
        this.pathfinder = pathfinder;
        stands = new Stands(layout);
    }

    /** Trains due away before the {@code start} do not run, so they bring no stock for those that do. */
    List<Roster> rosters(List<Trip> trips, RailwayTime start) {
        boolean started = false;
        Set<String> starting =
                trips.stream().filter(Trip::originates).map(Diagramming::uid).collect(Collectors.toSet());
        for (Trip trip : trips.stream()
                .sorted(Comparator.comparing(each -> each.first().depart()))
                .toList()) {
            if (!started && !trip.first().depart().isBefore(start)) {
                started = true;
                spare.clear();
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
        return units.stream().map(this::roster).toList();
    }

    private Unit placed(Trip trip) {
        Unit unit = new Unit(trip.stock());
        unit.waypoints.addAll(trip.waypoints());
        units.add(unit);
        return unit;
    }

    private Optional<Unit> formedBySpare(Trip trip) {
        List<Unit> here = spare.getOrDefault(stands.boxAt(trip.first().planned()), new ArrayList<>());
        here.removeIf(unit -> trip.first().depart().secondsSince(unit.last().arrive()) > LONGEST_IN_SIDING_SECONDS);
        here.sort(Comparator.comparing(unit -> unit.last().arrive()));
        for (Unit unit : here) {
            if (unit.stock.equals(trip.stock())
                    && stands.areAtOneStation(
                            unit.last().planned(), trip.first().planned())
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
                .filter(unit -> stands.areAtOneStation(
                                unit.last().planned(), trip.first().planned())
                        ? turnsRound(unit, trip)
                        : runsEmpty(unit, trip));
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
        Waypoint arrival = unit.waypoints.get(unit.waypoints.size() - 2);
        Waypoint departure = trip.waypoints().get(1);
        long spareSeconds = departure.depart().secondsSince(arrival.arrive());
        return unit.last().tiploc() == null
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
        long spareSeconds = trip.first().depart().secondsSince(arrival.arrive());
        Optional<List<Waypoint>> onwards = onwards(arrival.planned(), trip);
        if (spareSeconds < LEAST_TURN_ROUND_SECONDS || onwards.isEmpty()) {
            return Optional.empty();
        }
        return spareSeconds <= LONGEST_IN_PLATFORM_SECONDS ? onwards : stabled(arrival, trip, onwards.get());
    }

    /** A train that can leave straight from where it stands does so, whichever platform was planned for the trip. */
    private Optional<List<Waypoint>> onwards(Position standing, Trip trip) {
        Waypoint first = trip.first();
        List<Waypoint> rest = trip.waypoints().subList(1, trip.waypoints().size());
        return pathfinder
                .between(standing, rest.get(0).planned())
                .filter(way -> way.steps().stream().skip(1).noneMatch(Way.Step::reverses))
                .map(way -> Stream.concat(
                                Stream.of(new Waypoint(
                                        List.of(standing),
                                        true,
                                        first.tiploc(),
                                        first.arrive(),
                                        first.depart(),
                                        first.working(),
                                        false)),
                                rest.stream())
                        .toList());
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
                                        trip.first().working())),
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

    private Roster roster(Unit unit) {
        Waypoint first = unit.waypoints.get(0);
        List<Heading> ahead = pathfinder.toStand(first.planned().heading());
        Heading stand = ahead.get(ahead.size() - 1);
        Signal signal = Optional.ofNullable(layout.graph().stopSignalAt(stand))
                .or(() -> pathfinder.signalBehind(stand))
                .orElseThrow(() -> new BadInput(first.working().headcode() + " starts on " + stand.track()
                        + ", which has no signal to leave by"));
        return new Roster(
                first.depart().plus(-PLACING_LEAD_SECONDS), signal.id(), unit.stock, List.copyOf(unit.waypoints));
    }
}
