package dev.lineclear.proof.internal.judge;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.plan.Stands;
import dev.lineclear.simulator.world.Errand;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a train would go if nothing more were done: along the rails as the points lie, over each signal that its driver
 * may pass, as far as one that he may not or the next train.
 */
final class Run {
    /**
     * A track that the train has yet to reach.
     *
     * @param past the last signal between the train and it, at which the train could still be stopped
     */
    record Leg(Heading heading, @Nullable Signal past) {}

    final Train train;
    final List<Leg> legs = new ArrayList<>();

    /** The train that it would come up to, and the track where it would. */
    @Nullable
    Train blockedBy;

    @Nullable
    Leg blockedAt;

    /** The signal that it would stop at. */
    @Nullable
    Signal end;

    /** Points in its way that are moving, or lie against it. */
    @Nullable
    PointsId unset;

    @Nullable
    Signal lastPassed;

    private final Layout layout;
    private final WorldState world;

    Run(Layout layout, WorldState world, Train train) {
        this.layout = layout;
        this.world = world;
        this.train = train;
        boolean held = train.isHeld(layout);
        if (!train.wrecked() && (!held || train.speed() > 0)) {
            follow(held);
        }
    }

    private void follow(boolean braking) {
        TrackGraph graph = layout.graph();
        WayBack back = wayBack();
        Heading at = train.body().front();
        double speed = train.speed();
        double left = (braking ? speed * speed / (2 * train.stock().braking()) : Double.POSITIVE_INFINITY)
                - (graph.track(at).metres() - train.body().frontMetres());
        if (findTrain(new Leg(at, null), train.body().frontMetres())) {
            return;
        }
        while (left > 0
                && legs.size() < graph.tracks().size()
                && !graph.beyond(at).isEmpty()) {
            Signal signal = back == null ? graph.stopSignalAt(at) : null;
            if (signal != null && signal.form() != Signal.Form.NONE) {
                if (braking ? !isToldToPass(signal) : !mayPass(signal)) {
                    end = braking ? null : signal;
                    return;
                }
                lastPassed = signal;
            }
            TrackGraph.Link link = asPointsLie(graph.beyond(at));
            if (back != null && !goesOn(back, link.to())) {
                return;
            }
            PointsId points = link.points();
            if (points != null && !world.blades(points).equals(new WorldState.Blades(link.lie(), null))) {
                unset = points;
                return;
            }
            at = link.to();
            left -= graph.track(at).metres();
            Leg leg = new Leg(at, lastPassed);
            legs.add(leg);
            if (findTrain(leg, -1)) {
                return;
            }
        }
    }

    private @Nullable WayBack wayBack() {
        for (Errand errand : train.errands()) {
            if (errand.is(Instruction.SET_BACK)) {
                return errand.told().way();
            }
        }
        return null;
    }

    /** Unless he is to go all the way, a driver who is setting back stops once his whole train is behind the signal. */
    private boolean goesOn(WayBack back, Heading next) {
        List<Heading> route = layout.route(back.route()).path();
        double behind = layout.graph()
                .metres(back.path().stream()
                        .takeWhile(heading -> !heading.equals(next))
                        .filter(heading -> !route.contains(heading.reversed()))
                        .toList());
        return back.path().contains(next)
                && (back.wholePath() || behind < train.stock().lengthMetres());
    }

    /** A driver who has not yet come in sight of a signal will obey whatever it shows. */
    private boolean mayPass(Signal signal) {
        return isToldToPass(signal)
                || (signal.form().isMarker()
                        ? train.cab().authority().mayPass().contains(signal.id())
                        : world.signals().containsKey(signal.id()));
    }

    boolean isToldToPass(Signal signal) {
        return signal.id().equals(train.cab().authority().toldToPass());
    }

    private TrackGraph.Link asPointsLie(List<TrackGraph.Link> links) {
        for (TrackGraph.Link link : links) {
            if (link.points() == null || world.blades(link.points()).lie() == link.lie()) {
                return link;
            }
        }
        return links.get(0);
    }

    /** Finds the nearest train on a track, of those that are further along it than {@code fromMetres}. */
    private boolean findTrain(Leg leg, double fromMetres) {
        double nearest = Double.POSITIVE_INFINITY;
        for (Train other : world.trains()) {
            double metres = other.id() == train.id() ? Double.NaN : metresAlong(leg.heading(), other);
            if (metres > fromMetres && metres < nearest) {
                nearest = metres;
                blockedBy = other;
                blockedAt = leg;
            }
        }
        return blockedBy != null;
    }

    /** Where some part of a train is. Trains do not overlap, so any part will do to put them in order. */
    private double metresAlong(Heading heading, Train other) {
        Track track = layout.graph().track(heading);
        for (Heading under : other.body().path()) {
            if (under.track().equals(track.id())) {
                double along = under.equals(other.body().front()) ? other.body().frontMetres() : track.metres();
                return under.direction() == heading.direction() ? along : track.metres() - along;
            }
            if (under.track().equals(track.crosses())) {
                return 0;
            }
        }
        return Double.NaN;
    }

    boolean isAt(Signal signal) {
        return train.body().front().equals(signal.heading())
                && layout.graph().track(signal.heading()).metres()
                                - train.body().frontMetres()
                        < 2 * Stands.SHORT_METRES;
    }

    /** The overlap or clearing point beyond the signal that it would stop at. Of several, the shortest that is set. */
    List<CircuitId> overlap() {
        return overlapOf(Stream.ofNullable(lastPassed).flatMap(entry -> layout.routesFrom(entry.id()).stream()));
    }

    /**
     * The overlap that it still depends on. A driver who is running on sight needs none, and one is given up some time after a train has come on to the last track circuit before the signal.
     */
    List<CircuitId> overlapNeeded() {
        Signal signal = end;
        if (signal == null || Places.isOn(layout, train, layout.berthOf(signal.id()))) {
            return List.of();
        }
        if (lastPassed != null) {
            return isToldToPass(lastPassed) ? List.of() : overlap();
        }
        return train.speed() == 0 || train.cab().authority().onSight()
                ? List.of()
                : overlapOf(layout.routes().stream()
                        .filter(route -> route.path().contains(train.body().front())));
    }

    private List<CircuitId> overlapOf(Stream<Route> taken) {
        Signal signal = end;
        if (signal == null || isAt(signal)) {
            return List.of();
        }
        Stream<ClearingPoint> ofSection = layout.sectionEndingAt(signal.id()).stream()
                .flatMap(section -> section.passage(signal.heading().direction()).stream())
                .flatMap(passage -> passage.clearingPoints().stream());
        Stream<ClearingPoint> ofRoute = taken.filter(route -> signal.id().equals(route.exit()))
                .flatMap(route -> Stream.concat(
                        Stream.of(route.protection().overlap()),
                        Stream.ofNullable(route.protection().reducedOverlap())));
        return Stream.concat(ofSection, ofRoute)
                .filter(overlap -> !overlap.circuits().isEmpty())
                .min(Comparator.comparing((ClearingPoint overlap) -> !isSet(overlap))
                        .thenComparing(overlap -> overlap.circuits().size()))
                .map(ClearingPoint::circuits)
                .orElse(List.of());
    }

    private boolean isSet(ClearingPoint overlap) {
        return overlap.points().entrySet().stream()
                .allMatch(points -> world.blades(points.getKey()).lie() == points.getValue());
    }

    /** As in "2A01 may run past a-down-starter". */
    String words(@Nullable Signal past) {
        return train.headcode() + " may run " + (past == null ? "on" : "past " + past.id());
    }
}
