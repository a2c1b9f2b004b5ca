package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.simulator.plan.Way;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows one train's way ahead, a route at a time: over the signals that are off for it, and then by its plan. */
final class Outlook {
    /**
     * A route that the train has yet to take.
     *
     * @param cleared it is set, and so is every one before it
     * @param secondsAway the soonest that the train can want it
     * @param stopsFirst the train will stand before it gets there
     */
    record Leg(Route route, boolean reverses, boolean cleared, double secondsAway, boolean stopsFirst) {}

    private final Panorama view;
    private final TrackGraph graph;
    private final Train train;
    private final List<Waypoint> waypoints;
    private final List<Signal> distants = new ArrayList<>();
    private Heading stand;
    private int waypoint;
    private double seconds;
    private boolean stops;
    private boolean cleared = true;

    Outlook(Panorama view, Train train) {
        this.view = view;
        this.train = train;
        graph = view.layout().graph();
        waypoints = train.waypoints(view.plan());
        waypoint = train.cab().next();
        stand = train.body().front();
        seconds = Math.max(0, train.cab().waitUntil().secondsSince(view.now()))
                - train.body().frontMetres() / speedOn(stand);
        stops = train.speed() == 0;
        cover(stand);
        Set<Heading> walked = new HashSet<>();
        while (graph.stopSignalAt(stand) == null && walked.add(stand)) {
            view.world().onwards(stand, graph).ifPresent(link -> cover(link.to()));
        }
    }

    Train train() {
        return train;
    }

    /** Where the way followed so far ends. */
    Heading stand() {
        return stand;
    }

    /** The distants along the way followed so far. */
    List<Signal> distants() {
        return distants;
    }

    /** The next route, or nothing where the train's work ends. */
    Optional<Leg> next() {
        Optional<Way.Step> planned = planned(graph.stopSignalAt(stand));
        boolean reverses = planned.filter(Way.Step::reverses).isPresent();
        if (reverses) {
            view.plan().pathfinder().toStand(stand.reversed()).forEach(this::cover);
            planned = planned(graph.stopSignalAt(stand)).filter(step -> !step.reverses());
        }
        Signal signal = graph.stopSignalAt(stand);
        Optional<Route> set =
                cleared && !reverses && signal != null && planned.isPresent() ? setFrom(signal) : Optional.empty();
        cleared = set.isPresent();
        Optional<Leg> leg = (cleared ? set : planned.map(Way.Step::route))
                .map(route -> new Leg(route, reverses, cleared, seconds, stops));
        stops = false;
        leg.ifPresent(taken -> taken.route().path().forEach(this::cover));
        return leg;
    }

    private Optional<Route> setFrom(Signal signal) {
        Frame frame = view.frame(signal.box());
        return view.layout().routesFrom(signal.id()).stream()
                .filter(route -> signal.form() == Signal.Form.NONE || RouteSetting.isSet(frame, route))
                .findFirst();
    }

    private Optional<Way.Step> planned(@Nullable Signal signal) {
        if (waypoints.isEmpty()) {
            Optional<Signal> behind = signal == null && !graph.leavesLayout(stand)
                    ? view.plan().pathfinder().signalBehind(stand)
                    : Optional.empty();
            return Optional.ofNullable(signal)
                    .or(() -> behind)
                    .map(ahead ->
                            new Way.Step(view.layout().routesFrom(ahead.id()).get(0), signal == null));
        }
        return waypoint == waypoints.size()
                ? Optional.empty()
                : view.plan()
                        .pathfinder()
                        .way(stand, waypoints.get(waypoint).planned().heading())
                        .map(Way::first);
    }

    private void cover(Heading heading) {
        stand = heading;
        double speed = speedOn(heading);
        for (; waypoint < waypoints.size() && waypoints.get(waypoint).on(heading) != null; waypoint++) {
            Waypoint reached = waypoints.get(waypoint);
            // A train that is running early is not signalled early.
            seconds = Math.max(
                    seconds,
                    reached.depart().secondsSince(view.now())
                            - requireNonNull(reached.on(heading)).metres() / speed);
            stops |= reached.stops();
        }
        seconds += graph.track(heading).metres() / speed;
        Signal distant = graph.distantAt(heading);
        if (distant != null) {
            distants.add(distant);
        }
    }

    private double speedOn(Heading heading) {
        return Math.min(
                train.stock().topMetresPerSecond(), graph.track(heading).speed().metresPerSecond());
    }
}
