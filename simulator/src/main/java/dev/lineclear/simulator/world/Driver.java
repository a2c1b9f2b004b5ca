package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.SignalPassedAtDanger;
import dev.lineclear.model.event.WorldEvent.Timing;
import dev.lineclear.model.event.WorldEvent.TrainCompleted;
import dev.lineclear.model.event.WorldEvent.TrainReversed;
import dev.lineclear.model.event.WorldEvent.TrainTimed;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.plan.Pathfinder;
import dev.lineclear.simulator.plan.Stands;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.timetable.Stock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One second of a driver's work. He knows the road and his timetable, and of the signalling only what he can see. */
final class Driver {
    private static final int SIGHTING_METRES = 400;
    private static final int LEAST_DWELL_SECONDS = 30;
    private static final double EMERGENCY_BRAKING = 1.5;
    private static final double CLOSE_ENOUGH_METRES = 0.5;

    /** After overrunning a signal that went back in his face, he stops this long before going on to the next. */
    private static final int AFTER_OVERRUN_SECONDS = 180;

    private final Scene scene;
    private final TrackGraph graph;
    private final Train train;
    private final Stock stock;
    private final List<Waypoint> waypoints;
    private final List<SignalId> seenOff;
    private Headcode headcode;
    private Body body;
    private double speed;
    private int next;
    private boolean calling;
    private RailwayTime waitUntil;
    private long lateSeconds;
    private boolean wrecked;

    private Driver(Scene scene, Train train) {
        this.scene = scene;
        this.train = train;
        graph = scene.graph();
        stock = train.stock();
        waypoints = train.waypoints(scene.plan());
        seenOff = new ArrayList<>(train.cab().seenOff());
        headcode = train.headcode();
        body = train.body().trimmed(stock.lengthMetres(), graph);
        speed = train.speed();
        next = train.cab().next();
        calling = train.cab().calling();
        waitUntil = train.cab().waitUntil();
        lateSeconds = train.cab().lateSeconds();
    }

    static Train drive(Scene scene, Train train) {
        return train.wrecked() ? train : new Driver(scene, train).drive();
    }

    private Train drive() {
        if (speed == 0) {
            whileStanding();
        }
        boolean finished = !waypoints.isEmpty() && next == waypoints.size();
        double wanted =
                finished || scene.now().isBefore(waitUntil) ? 0 : Math.min(speed + stock.acceleration(), safeSpeed());
        speed = Math.max(wanted, speed - stock.braking() * EMERGENCY_BRAKING);
        if (speed > 0) {
            depart();
            run(speed);
        }
        return new Train(
                train.id(),
                headcode,
                train.roster(),
                stock,
                body,
                wrecked ? 0 : speed,
                new Train.Cab(next, calling, List.copyOf(seenOff), waitUntil, lateSeconds),
                wrecked);
    }

    private void whileStanding() {
        while (next < waypoints.size() && waypoints.get(next).stops() && isStandingAt(waypoints.get(next))) {
            Waypoint waypoint = waypoints.get(next);
            boolean sameStand = calling || next == 0;
            if (!sameStand || waypoint.completes()) {
                time(waypoint, Timing.ARRIVED, waypoint.arrive());
            }
            waitUntil =
                    waitUntil.latest(waypoint.depart()).latest(scene.now().plus(sameStand ? 0 : LEAST_DWELL_SECONDS));
            calling = true;
            // A distant seen before a station stop is not relied on after it.
            seenOff.clear();
            reach(next + 1);
        }
        if (body.within(graph).isPresent() && mustChangeEnds(standAhead())) {
            body = body.reversed(stock.lengthMetres(), graph);
            waitUntil = waitUntil.latest(scene.now().plus(Pathfinder.CHANGE_ENDS_SECONDS));
            seenOff.clear();
            scene.log(new TrainReversed(headcode, body.front().track()));
        }
    }

    private boolean isStandingAt(Waypoint waypoint) {
        Position stop = waypoint.on(body.front());
        return stop != null && stop.metres() - body.frontMetres() < CLOSE_ENOUGH_METRES;
    }

    private void reach(int waypoint) {
        next = waypoint;
        if (next < waypoints.size()) {
            headcode = waypoints.get(next).working().headcode();
        }
    }

    private Heading standAhead() {
        List<Heading> ahead = scene.plan().pathfinder().toStand(body.front());
        return ahead.get(ahead.size() - 1);
    }

    /** He turns back where his work takes him back, or, having none, when the signal behind him is the one cleared. */
    private boolean mustChangeEnds(Heading stand) {
        Pathfinder pathfinder = scene.plan().pathfinder();
        Optional<Signal> behind = pathfinder.signalBehind(stand);
        if (behind.isEmpty()
                || !Objects.equals(
                        graph.track(stand).circuit(), graph.track(body.front()).circuit())) {
            return false;
        }
        if (next == waypoints.size()) {
            Signal ahead = graph.stopSignalAt(stand);
            return waypoints.isEmpty()
                    && scene.showsOff(behind.get(), false)
                    && (ahead == null || !scene.showsOff(ahead, false));
        }
        return pathfinder.toStand(body.front()).stream()
                        .noneMatch(heading -> waypoints.get(next).on(heading) != null)
                && turnsBackAt(stand, next);
    }

    private boolean turnsBackAt(Heading stand, int waypoint) {
        return waypoint < waypoints.size()
                && scene.plan()
                        .pathfinder()
                        .way(stand, waypoints.get(waypoint).planned().heading())
                        .filter(way -> way.first().reverses())
                        .isPresent();
    }

    /** Looks along the line, and finds the highest speed from which he can still do all that it asks. */
    private double safeSpeed() {
        double limit = stock.topMetresPerSecond();
        for (Heading under : body.path()) {
            limit = Math.min(limit, graph.track(under).speed().metresPerSecond());
        }
        double horizon = Math.pow(speed + stock.acceleration(), 2) / (2 * stock.braking()) + speed + SIGHTING_METRES;
        double start = -body.frontMetres();
        int waypoint = next;
        for (Heading at = body.front(); start < horizon; ) {
            Track track = graph.track(at);
            limit = Math.min(
                    limit,
                    Math.max(
                            track.speed().metresPerSecond(),
                            toReach(track.speed().metresPerSecond(), start)));
            for (; waypoint < waypoints.size() && waypoints.get(waypoint).on(at) != null; waypoint++) {
                if (waypoints.get(waypoint).stops()) {
                    limit = Math.min(
                            limit,
                            toReach(
                                    0,
                                    start
                                            + requireNonNull(waypoints
                                                            .get(waypoint)
                                                            .on(at))
                                                    .metres()));
                }
            }
            start += track.metres();
            Optional<TrackGraph.Link> onwards = scene.state().onwards(at, graph);
            if (!mayPass(at, start, waypoint) || onwards.isEmpty()) {
                return Math.min(limit, toReach(0, start - Stands.SHORT_METRES));
            }
            at = onwards.get().to();
        }
        return limit;
    }

    /** The speed for this second from which ordinary braking gets down to another within a distance. */
    private double toReach(double target, double metres) {
        double braking = stock.braking();
        return metres < CLOSE_ENOUGH_METRES / 2
                ? 0
                : Math.sqrt(braking * braking + target * target + 2 * braking * metres) - braking;
    }

    /** Reads any signal at the end of this heading that is near enough to see. */
    private boolean mayPass(Heading heading, double metresAway, int waypoint) {
        Signal distant = graph.distantAt(heading);
        if (distant != null && metresAway <= SIGHTING_METRES) {
            readDistant(distant);
        }
        Signal signal = graph.stopSignalAt(heading);
        if (signal == null) {
            return true;
        }
        if (metresAway <= SIGHTING_METRES) {
            if (!scene.showsOff(signal, seenOff.contains(signal.id()))) {
                seenOff.subList(
                                seenOff.contains(signal.id()) ? seenOff.indexOf(signal.id()) : seenOff.size(),
                                seenOff.size())
                        .clear();
            } else if (!seenOff.contains(signal.id())) {
                seenOff.add(signal.id());
            }
        }
        return seenOff.contains(signal.id()) && !turnsBackAt(heading, waypoint);
    }

    private void readDistant(Signal distant) {
        if (!scene.showsOff(distant, false)) {
            seenOff.removeIf(signal -> scene.layout().signal(signal).box().equals(distant.box()));
            return;
        }
        Set<Heading> walked = new HashSet<>();
        for (Optional<TrackGraph.Link> link = scene.state().onwards(distant.heading(), graph);
                link.isPresent() && walked.add(link.get().to());
                link = scene.state().onwards(link.get().to(), graph)) {
            Signal signal = graph.stopSignalAt(link.get().to());
            if (signal != null && !signal.box().equals(distant.box())) {
                return;
            }
            if (signal != null && !seenOff.contains(signal.id())) {
                seenOff.add(signal.id());
            }
        }
    }

    private void depart() {
        if (calling) {
            calling = false;
            Waypoint left = waypoints.get(next - 1);
            if (!left.completes()) {
                time(left, Timing.DEPARTED, left.depart());
            }
        }
    }

    private void run(double metres) {
        body = new Body(body.path(), body.frontMetres() + metres);
        passWaypoints();
        while (body.frontMetres() > graph.track(body.front()).metres() && !wrecked) {
            Heading left = body.front();
            double over = body.frontMetres() - graph.track(left).metres();
            Optional<TrackGraph.Link> link = scene.state().onwards(left, graph);
            if (link.isEmpty()) {
                body = new Body(body.path(), graph.track(left).metres());
                speed = 0;
                return;
            }
            passSignal(left);
            crossPoints(link.get());
            body = new Body(Copies.plus(body.path(), link.get().to()), over);
            passWaypoints();
        }
    }

    private void passWaypoints() {
        while (next < waypoints.size()) {
            Waypoint waypoint = waypoints.get(next);
            Position at = waypoint.on(body.front());
            boolean ranThrough = body.frontMetres() > graph.track(body.front()).metres();
            if (at == null || body.frontMetres() < at.metres() || (waypoint.stops() && !ranThrough)) {
                return;
            }
            time(waypoint, Timing.PASSED, waypoint.depart());
            reach(next + 1);
        }
    }

    private void passSignal(Heading heading) {
        Signal signal = graph.stopSignalAt(heading);
        if (signal == null) {
            return;
        }
        if (!scene.showsOff(signal, seenOff.remove(signal.id()))) {
            scene.log(new SignalPassedAtDanger(headcode, signal.id()));
            waitUntil = scene.now().plus(AFTER_OVERRUN_SECONDS);
            seenOff.clear();
        }
        // An aspect admits one train, whether or not its interlocking is there to put it back.
        scene.change(scene.state().withSignals(Copies.without(scene.state().signals(), signal.id())));
    }

    private void crossPoints(TrackGraph.Link link) {
        PointsId points = link.points();
        if (points != null && !scene.state().blades(points).equals(new WorldState.Blades(link.lie(), null))) {
            scene.log(new Derailed(headcode, points));
            wrecked = true;
        }
    }

    private void time(Waypoint waypoint, Timing timing, RailwayTime booked) {
        if (waypoint.tiploc() == null) {
            return;
        }
        lateSeconds = scene.now().secondsSince(booked);
        scene.log(new TrainTimed(waypoint.working().headcode(), waypoint.tiploc(), timing, lateSeconds));
        if (waypoint.completes()) {
            scene.log(new TrainCompleted(
                    waypoint.working().headcode(), waypoint.working().uid(), lateSeconds));
        }
    }
}
