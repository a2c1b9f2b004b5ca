package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.event.WorldEvent.Timing;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.simulator.internal.stock.StockChange;
import dev.lineclear.simulator.internal.ways.Itineraries;
import dev.lineclear.simulator.internal.ways.Itinerary;
import dev.lineclear.simulator.plan.Waypoint;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/** What a booked join or division does to the trains' rosters, and when a driver gives up waiting for one. */
final class BookedChanges {
    /** A train goes on without its other portion once it is this late for want of it. */
    private static final int LONGEST_WAIT_SECONDS = 30 * 60;

    private BookedChanges() {}

    /** Whether the change at his next waypoint, where he stands, is still to come. */
    static boolean isAwaited(DrivingContext cab) {
        WorldUpdate update = cab.update;
        int roster = requireNonNull(cab.before.roster());
        Waypoint here = cab.waypoints.get(cab.next);
        StockChange change = requireNonNull(here.booking().change());
        Itineraries.Point other =
                update.itineraries().otherEnd(roster, cab.next).orElse(null);
        if (!change.isJoin()) {
            return cab.stock.lengthMetres() - change.metres() >= Uncoupling.LEAST_METRES
                    && (other == null
                            ? isRunRound(cab)
                            : !update.state().placed().includes(other.roster()));
        }
        if (other == null) {
            return false;
        }
        Train partner = trainOf(update, other, cab.before).orElse(null);
        if (partner == null ? update.state().placed().includes(other.roster()) : hasGoneOn(partner, other)) {
            return false;
        }
        RailwayTime due = cab.waypoints
                .get(requireNonNull(cab.itinerary()).lastAt(cab.next))
                .depart();
        boolean together = partner != null
                && (partner.isTold(Instruction.CALL_ON)
                        || partner.isTold(Instruction.COUPLE)
                        || cab.errand(Instruction.COUPLE).isPresent());
        boolean elsewhere = partner != null
                && partner.cab().next() == other.waypoint()
                && partner.cab().calling()
                && !Objects.equals(
                        cab.front().track().circuit(),
                        update.graph().track(partner.body().front()).circuit());
        if (together
                || other.roster() == roster
                || (!elsewhere && update.now().secondsSince(due.latest(cab.waitUntil)) < LONGEST_WAIT_SECONDS)) {
            return true;
        }
        BoxId box = Reports.nearestBox(cab);
        update.ring(
                box,
                new Telephoned(
                        null,
                        box,
                        cab.headcode,
                        "Driver of " + cab.headcode
                                + " here. The train that I am booked to join with has not come to my platform, so I will wait no longer."));
        return false;
    }

    /** A locomotive has no roster of its own, and its moves come next in its train's. */
    private static boolean isRunRound(DrivingContext cab) {
        return cab.next + 1 < cab.waypoints.size()
                && cab.waypoints
                        .get(cab.next + 1)
                        .working()
                        .uid()
                        .equals(requireNonNull(
                                        cab.waypoints.get(cab.next).booking().change())
                                .key());
    }

    private static boolean hasGoneOn(Train partner, Itineraries.Point join) {
        return partner.cab().next() > join.waypoint();
    }

    private static Optional<Train> trainOf(WorldUpdate update, Itineraries.Point point, Train besides) {
        return update.state().trains().stream()
                .filter(train -> train.id() != besides.id() && Objects.equals(train.roster(), point.roster()))
                .findFirst();
    }

    /** Where in its roster the portion starts, if this is the division that the train is waiting for. */
    static Optional<Itineraries.Point> portion(DrivingContext cab, Headcode portion) {
        if (!cab.isAwaitingChange() || !cab.waypoints.get(cab.next).booking().is(StockChange.Kind.DETACHES)) {
            return Optional.empty();
        }
        int roster = requireNonNull(cab.before.roster());
        return (isRunRound(cab)
                        ? Optional.of(new Itineraries.Point(roster, cab.next))
                        : cab.update.itineraries().otherEnd(roster, cab.next))
                .map(point -> new Itineraries.Point(point.roster(), point.waypoint() + 1))
                .filter(point -> cab.update
                        .plan()
                        .waypoints(point.roster())
                        .get(point.waypoint())
                        .working()
                        .headcode()
                        .equals(portion));
    }

    /** Coaches that have lost their locomotive wait for it beyond its own moves. */
    static void divided(DrivingContext kept, DrivingContext detached, Itineraries.Point start) {
        int next = kept.next + 1;
        if (Objects.equals(kept.before.roster(), start.roster())) {
            while (!kept.waypoints.get(next).booking().is(StockChange.Kind.TAKES_ON)) {
                next++;
            }
        }
        kept.makeFor(next);
        detached.makeFor(start.waypoint());
        detached.calling = true;
    }

    /** The waypoint at which a train is to be joined during its next stop, or the one that it is making. */
    static OptionalInt nextJoin(DrivingContext cab) {
        Itinerary itinerary = cab.itinerary();
        return itinerary == null || cab.isFinished()
                ? OptionalInt.empty()
                : itinerary.joinAt(itinerary.nextStop(cab.next));
    }

    /** Of two trains that are booked to join, the one that goes on. */
    static Optional<DrivingContext> goingOn(DrivingContext one, DrivingContext other) {
        OptionalInt own = nextJoin(one);
        OptionalInt theirs = nextJoin(other);
        boolean booked = own.isPresent()
                && theirs.isPresent()
                && one.update
                        .itineraries()
                        .otherEnd(requireNonNull(one.before.roster()), own.getAsInt())
                        .equals(Optional.of(
                                new Itineraries.Point(requireNonNull(other.before.roster()), theirs.getAsInt())));
        return booked
                ? Optional.of(one.waypoints.get(own.getAsInt()).booking().is(StockChange.Kind.TAKES_ON) ? one : other)
                : Optional.empty();
    }

    /** The second train stopped short of its own stopping place, so its arrival is timed now. */
    static void joined(DrivingContext cab) {
        int join = nextJoin(cab).orElseThrow();
        for (Waypoint reached : cab.waypoints.subList(cab.next, join)) {
            Timekeeping.enter(cab, reached, Timing.ARRIVED, reached.arrive());
        }
        cab.calling = true;
        cab.makeFor(join + 1);
    }
}
