package dev.lineclear.simulator.office;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.runtime.service.Enquiries.Due;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Pathfinder;
import dev.lineclear.simulator.plan.Roster;
import dev.lineclear.simulator.plan.Way;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The timetabled trains that have yet to leave one box's area, soonest first. */
final class TrainsDue {
    private static final int AHEAD_SECONDS = 3 * 3600;
    private static final int MOST = 20;

    /** One train's passage through the area, as its routes and timing points fill it in. */
    private static final class Visit {
        private RailwayTime time;
        private Direction direction;
        private @Nullable Waypoint timed;
        private @Nullable SectionId onward;
        private @Nullable String line;

        Visit(RailwayTime time, Direction direction) {
            this.time = time;
            this.direction = direction;
        }
    }

    private final DayPlan plan;
    private final Layout layout;
    private final BoxId box;
    private final List<Due> due = new ArrayList<>();

    private TrainsDue(DayPlan plan, BoxId box) {
        this.plan = plan;
        this.box = box;
        layout = plan.layout();
    }

    static List<Due> at(BoxId box, DayPlan plan, WorldState world, RailwayTime now) {
        TrainsDue trains = new TrainsDue(plan, box);
        for (Train train : world.trains()) {
            List<Waypoint> waypoints = train.waypoints(plan);
            int from = Math.min(
                    waypoints.size(),
                    Math.max(0, train.cab().next() - (train.cab().calling() ? 1 : 0)));
            List<Waypoint> ahead = waypoints.subList(from, waypoints.size());

            trains.follow(
                    train.cab().calling()
                            ? null
                            : new Position(train.body().front(), train.body().frontMetres()),
                    ahead,
                    train.headcode(),
                    train.lateSeconds(plan, now));
        }
        for (int number = world.placed().before(); ; number++) {
            Roster roster = plan.roster(number)
                    .filter(next -> next.placeAt().isBefore(now.plus(AHEAD_SECONDS)))
                    .orElse(null);
            if (roster == null) {
                break;
            }
            if (!world.placed().includes(number)) {
                trains.follow(
                        null,
                        roster.waypoints(),
                        null,
                        now.secondsSince(roster.first().depart()));
            }
        }
        return trains.due.stream()
                .filter(train -> new RailwayTime(train.time()).isBefore(now.plus(AHEAD_SECONDS)))
                .sorted(Comparator.comparing(Due::time))
                .limit(MOST)
                .toList();
    }

    /** {@code running} is the headcode that the stock now carries, if it is on the layout. */
    private void follow(
            @Nullable Position start, List<Waypoint> waypoints, @Nullable Headcode running, long lateSeconds) {
        Map<Waypoint.Working, Visit> visits = new LinkedHashMap<>();
        Position from = start;
        for (Waypoint next : waypoints) {
            if (from != null) {
                plan.pathfinder().between(from, next.planned()).ifPresent(way -> noteRoutes(way, next, visits));
            }
            from = next.planned();
            CircuitId circuit = layout.graph().track(from.heading()).circuit();
            if (next.tiploc() != null
                    && circuit != null
                    && layout.circuit(circuit).box().equals(box)
                    && layout.isStandingRoom(circuit)) {
                Visit visit = visits.computeIfAbsent(
                        next.working(),
                        working -> new Visit(
                                next.arrive(), next.planned().heading().direction()));
                // Where it stops matters more to the signaller than a junction that it passes first.
                if (visit.timed == null || (next.stops() && !visit.timed.stops())) {
                    visit.timed = next;
                    visit.time = next.arrive();
                }
                visit.line = visit.line == null ? next.booking().line() : visit.line;
            }
        }
        // A later working is late by whatever its turn-round cannot make up.
        visits.forEach((working, visit) -> due.add(due(
                working,
                visit,
                working.headcode().equals(running),
                Math.max(0, lateSeconds - slackBefore(working, waypoints)))));
    }

    /** How long the stock is booked to stand between its workings, from now until this one. */
    private static long slackBefore(Waypoint.Working working, List<Waypoint> waypoints) {
        long slack = 0;
        for (int index = 0; !waypoints.get(index).working().equals(working); index++) {
            Waypoint next = waypoints.get(index + 1);
            if (!next.working().equals(waypoints.get(index).working())) {
                RailwayTime leaves = waypoints.stream()
                        .filter(each -> each.working().equals(next.working()) && each.tiploc() != null)
                        .findFirst()
                        .orElse(next)
                        .depart();
                slack += Math.max(
                        0, leaves.secondsSince(waypoints.get(index).arrive()) - Pathfinder.CHANGE_ENDS_SECONDS);
            }
        }
        return slack;
    }

    private void noteRoutes(Way way, Waypoint goal, Map<Waypoint.Working, Visit> visits) {
        double secondsLeft = way.seconds();
        for (Way.Step step : way.steps()) {
            Route route = step.route();
            if (route.box().equals(box)) {
                RailwayTime time = goal.arrive().plus(-Math.round(Math.max(0, secondsLeft)));
                Visit visit = visits.computeIfAbsent(
                        goal.working(),
                        working -> new Visit(time, route.path().get(0).direction()));
                visit.direction = route.last().direction();
                visit.onward = route.section() == null ? visit.onward : route.section();
            }
            secondsLeft -= plan.pathfinder().seconds(route.path());
        }
    }

    private Due due(Waypoint.Working working, Visit visit, boolean running, long lateSeconds) {
        Optional<Waypoint> timed = Optional.ofNullable(visit.timed);
        return new Due(
                working.headcode().text(),
                visit.time.text(),
                timed.filter(Waypoint::stops).map(stop -> stop.depart().text()).orElse(null),
                timed.map(Waypoint::tiploc)
                        .flatMap(layout::place)
                        .map(Place::name)
                        .orElse(null),
                Words.of(visit.direction),
                visit.onward == null ? null : visit.onward.text(),
                working.destination(),
                running,
                lateSeconds,
                timed.map(call -> call.booking().platform()).orElse(null),
                visit.line);
    }
}
