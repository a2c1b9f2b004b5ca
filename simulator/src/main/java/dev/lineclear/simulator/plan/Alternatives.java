package dev.lineclear.simulator.plan;

import dev.lineclear.model.Copies;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.internal.stock.Booking;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Cuts each waypoint's positions down to those that the train can get to, and can go on with its work from. */
final class Alternatives {
    /** A train that has been put in the wrong platform may be shunted out of it. */
    private static final int SHUNTING_REVERSALS = 2;

    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Stands stands;

    Alternatives(Layout layout, Pathfinder pathfinder) {
        this.layout = layout;
        this.pathfinder = pathfinder;
        stands = new Stands(layout);
    }

    void narrow(List<Waypoint> waypoints) {
        List<Stop> stops = Stop.of(waypoints);
        List<List<Position>> kept =
                new ArrayList<>(stops.stream().map(this::suitable).toList());
        int[] reversals = new int[stops.size()];
        for (int index = 1; index < stops.size(); index++) {
            Stop stop = stops.get(index);
            int most = reversals(
                    stops.get(index - 1).arrival().planned(), stop.arrival().planned(), stop);
            List<Position> before = kept.get(index - 1);
            kept.set(
                    index,
                    keeping(kept.get(index), to -> before.stream().anyMatch(from -> reaches(from, to, stop, most))));
            reversals[index] = most;
        }
        Stop last = stops.get(stops.size() - 1);
        kept.set(
                stops.size() - 1,
                keeping(
                        kept.get(stops.size() - 1),
                        end -> canBeLeft(end, last.departure().booking().metres())));
        for (int index = stops.size() - 2; index >= 0; index--) {
            Stop next = stops.get(index + 1);
            List<Position> after = kept.get(index + 1);
            int most = reversals[index + 1]
                    + (index > 0 && stops.get(index).arrival().stops() ? SHUNTING_REVERSALS : 0);
            kept.set(
                    index,
                    keeping(kept.get(index), from -> after.stream().anyMatch(to -> reaches(from, to, next, most))));
        }
        int metres = stops.get(0).metres();
        kept.set(
                0,
                keeping(
                        kept.get(0),
                        start -> canBeLeft(start, metres)
                                && stands.signalFor(start.heading()).isPresent()));
        for (int index = 0; index < stops.size(); index++) {
            stops.get(index).moveTo(kept.get(index));
            preferBooked(stops.get(index));
        }
    }

    private boolean canBeLeft(Position position, int metres) {
        return stands.isWithin(position, metres);
    }

    /** Those that suit everything that is done there. */
    private List<Position> suitable(Stop stop) {
        List<Position> suitable = stop.arrival().positions();
        for (Waypoint later : stop.all().subList(1, stop.all().size())) {
            suitable = keeping(
                    suitable,
                    position -> later.positions().stream()
                            .anyMatch(other -> stands.areOnOneCircuit(position.heading(), other.heading())));
        }
        return suitable;
    }

    /** An arrival that has no platform of its own takes the one that its next working is booked from. */
    private void preferBooked(Stop stop) {
        Booking onward = stop.departure().booking();
        if (stop.arrival().booking().platform() == null && onward.platform() != null) {
            stop.arrival().positions().stream()
                    .filter(position -> onward.isMetAt(position.heading().track(), layout))
                    .findFirst()
                    .ifPresent(stop::prefer);
            stop.all().set(0, stop.arrival().with(stop.arrival().booking().keepingClear()));
        }
    }

    /** If none will do, the planned one stays, as there is nothing better to offer. */
    private static List<Position> keeping(List<Position> positions, Predicate<Position> wanted) {
        List<Position> kept = positions.size() == 1 ? positions : Copies.minus(positions, wanted.negate());
        return kept.isEmpty() ? positions.subList(0, 1) : kept;
    }

    private int reversals(Position from, Position to, Stop stop) {
        return pathfinder.leg(from, to, stop.metres()).map(Way::reversals).orElse(SHUNTING_REVERSALS);
    }

    private boolean reaches(Position from, Position to, Stop stop, int mostReversals) {
        return pathfinder
                .leg(from, to, stop.metres())
                .filter(way -> way.reversals() <= mostReversals)
                .isPresent();
    }
}
