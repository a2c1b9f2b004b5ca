package dev.lineclear.simulator.world;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.timetable.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One train during one second: what its driver, his look-out and his radio all work on. */
final class Footplate {
    final Scene scene;
    final TrackGraph graph;
    final Train before;
    final Stock stock;
    final List<Waypoint> waypoints;
    final List<SignalId> mayPass;
    Headcode headcode;
    Body body;
    double speed;
    int next;
    boolean calling;
    RailwayTime waitUntil;
    long lateSeconds;

    @Nullable
    SignalId toldToPass;

    boolean onSight;
    Train.@Nullable Contact contact;
    boolean wrecked;

    Footplate(Scene scene, Train train) {
        this.scene = scene;
        graph = scene.graph();
        before = train;
        stock = train.stock();
        waypoints = train.waypoints(scene.plan());
        mayPass = new ArrayList<>(train.cab().authority().mayPass());
        headcode = train.headcode();
        body = train.body().trimmed(stock.lengthMetres(), graph);
        speed = train.speed();
        next = train.cab().next();
        calling = train.cab().calling();
        waitUntil = train.cab().waitUntil();
        lateSeconds = train.cab().lateSeconds();
        toldToPass = train.cab().authority().toldToPass();
        onSight = train.cab().authority().onSight();
        contact = train.cab().contact();
    }

    Train after() {
        return new Train(
                before.id(),
                headcode,
                before.roster(),
                stock,
                body,
                wrecked ? 0 : speed,
                new Train.Cab(
                        next,
                        calling,
                        waitUntil,
                        lateSeconds,
                        new Train.Authority(List.copyOf(mayPass), toldToPass, onSight),
                        contact),
                wrecked);
    }

    boolean isFinished() {
        return !waypoints.isEmpty() && next == waypoints.size();
    }

    /** Forgets the lineside signals that he has seen. A movement authority does not go stale. */
    void forgetSignals() {
        mayPass.removeIf(signal -> !scene.layout().signal(signal).form().isMarker());
    }

    /** Whether the way to one of his waypoints begins with changing ends at this stand. */
    boolean turnsBackAt(Heading stand, int waypoint) {
        return waypoint < waypoints.size()
                && scene.plan()
                        .pathfinder()
                        .way(stand, waypoints.get(waypoint).planned().heading())
                        .filter(way -> way.first().reverses())
                        .isPresent();
    }

    /** The track beyond a heading as the points lie. It ends at a buffer stop, or if it comes round on itself. */
    Stream<Heading> beyond(Heading from) {
        return Stream.iterate(
                        scene.state().onwards(from, graph),
                        Optional::isPresent,
                        link -> scene.state().onwards(link.orElseThrow().to(), graph))
                .map(link -> link.orElseThrow().to())
                .limit(graph.tracks().size());
    }
}
