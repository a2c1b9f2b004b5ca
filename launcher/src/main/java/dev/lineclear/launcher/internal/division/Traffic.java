package dev.lineclear.launcher.internal.division;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Route;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Roster;
import dev.lineclear.simulator.plan.Way;
import dev.lineclear.simulator.plan.Waypoint;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a day's trains ask of each part of a railway. */
final class Traffic {
    private final Layout layout;
    private final Map<RouteId, Integer> trains = new HashMap<>();
    private final Map<Tiploc, Integer> calls = new HashMap<>();
    private final Set<Tiploc> passed = new HashSet<>();
    private final Set<CircuitId> stands = new HashSet<>();

    Traffic(DayPlan plan) {
        layout = plan.layout();
        for (Roster roster : plan.rosters()) {
            stands.add(layout.berthOf(roster.signal()));
            List<Waypoint> waypoints = roster.waypoints();
            for (int index = 0; index < waypoints.size(); index++) {
                Waypoint waypoint = waypoints.get(index);
                count(waypoint);
                if (index == 0
                        || index == waypoints.size() - 1
                        || isMoreThanACall(waypoint, waypoints.get(index + 1))) {
                    waypoint.positions().forEach(position -> standOn(position.heading()));
                }
                if (index > 0) {
                    plan.pathfinder()
                            .leg(waypoints.get(index - 1).planned(), waypoint.planned(), roster.metresAt(index - 1))
                            .ifPresent(this::count);
                }
            }
        }
    }

    private static boolean isMoreThanACall(Waypoint waypoint, Waypoint next) {
        return waypoint.tiploc() == null
                || waypoint.booking().change() != null
                || waypoint.booking().sameStand()
                || !waypoint.working().equals(next.working());
    }

    private void count(Waypoint waypoint) {
        Tiploc place = waypoint.tiploc();
        if (place != null && waypoint.stops()) {
            calls.merge(place, 1, Integer::sum);
        } else if (place != null) {
            passed.add(place);
        }
    }

    private void count(Way way) {
        for (Way.Step step : way.steps()) {
            trains.merge(step.route().id(), 1, Integer::sum);
            if (step.reverses()) {
                stands.add(layout.berthOf(step.route().entry()));
            }
        }
    }

    private void standOn(Heading heading) {
        Optional.ofNullable(layout.graph().track(heading).circuit()).ifPresent(stands::add);
    }

    int trainsOver(Route route) {
        return trains.getOrDefault(route.id(), 0);
    }

    int callsAt(Place place) {
        return calls.getOrDefault(place.tiploc(), 0);
    }

    /** Any place may be a station, unless it has no platform and the trains only pass it. */
    boolean isStation(Place place) {
        return callsAt(place) > 0
                || !passed.contains(place.tiploc())
                || place.positions().stream()
                        .anyMatch(position ->
                                layout.platformAt(position.heading().track()).isPresent());
    }

    /** Whether trains start, end, turn, join or divide here. They can do none of those in a section. */
    boolean needsStandingRoom(CircuitId circuit) {
        return stands.contains(circuit);
    }
}
