package dev.lineclear.simulator.signaller;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Section;
import dev.lineclear.simulator.plan.Pathfinder;
import dev.lineclear.simulator.plan.Reach;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.timetable.Stock;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a train would need each track circuit and section, and have finished with it, if nothing kept it waiting. Times are seconds on the railway's clock. */
final class Forecast {
    private static final int MOST_ROUTES = 20;
    private static final int SETTING_SECONDS = 8;
    private static final int DWELL_SECONDS = 30;
    private static final int CHANGE_SECONDS = 240;
    private static final int BEYOND_SECONDS = 45;
    private static final int SLOWEST_METRES_PER_SECOND = 5;

    /** A section is not free until the tail is this far beyond it. */
    private static final int CLEARING_METRES = 400;

    /**
     * One train's use of some track.
     *
     * @param route the number of the route that needs it, of those that are not yet set; below zero if the train has it already
     */
    record Use(double from, double until, int route) {}

    private record Passing(double metres, double seconds) {}

    private final SignallerView view;
    private final Stock stock;
    private final List<Waypoint> waypoints;
    private final List<Passing> passings = new ArrayList<>();
    private final Map<Object, Double> endsAt = new HashMap<>();
    private final Set<Object> passed = new HashSet<>();
    private final Map<Object, Use> uses = new HashMap<>();
    private final List<FutureStand.Step> steps = new ArrayList<>();
    private final List<Double> booked = new ArrayList<>();
    private final Set<Object> platforms = new HashSet<>();
    private int waypoint;
    private double metres;
    private double seconds;
    private double speed;
    private double lateSeconds;
    private double stopSeconds = Double.NaN;
    private boolean turned;
    private int comparable;

    /** It takes the {@code first} route if one is given, and otherwise always its best. */
    Forecast(SignallerView view, RouteAhead prospect, FutureStand.@Nullable Step first) {
        this.view = view;
        Train train = prospect.train();
        stock = train.stock();
        waypoints = train.waypoints(view.plan());
        waypoint = train.cab().next();
        speed = train.speed();
        seconds = view.now().latest(train.cab().waitUntil()).seconds();
        lateSeconds = train.lateSeconds(view.plan(), view.now());
        List<Heading> body = train.body().path();
        metres = -view.layout().graph().metres(body.subList(0, body.size() - 1))
                - train.body().frontMetres();
        for (Heading heading : body.subList(0, body.size() - 1)) {
            Reach reach = view.plan().road().at(heading);
            metres += reach.metres();
            note(reach);
        }
        passings.add(new Passing(0, seconds));
        prospect.way().forEach(this::run);
        Map<Object, Use> needed = new HashMap<>();
        Stream.concat(endsAt.keySet().stream(), prospect.clearedTo().held().track().stream())
                .forEach(track -> needed.put(track, new Use(view.now().seconds(), seconds, -1)));
        follow(prospect.clearedTo(), first, needed);
        needed.forEach((track, use) -> uses.put(track, new Use(use.from(), until(track, use.until()), use.route())));
    }

    private void follow(FutureStand from, FutureStand.@Nullable Step first, Map<Object, Use> needed) {
        FutureStand at = from;
        while (steps.size() < Math.min(MOST_ROUTES, comparable + 3)
                && !at.steps().isEmpty()) {
            FutureStand.Step step =
                    first != null && steps.isEmpty() ? first : at.steps().get(0);
            if (step.reverses()) {
                seconds += speed == 0 && !steps.isEmpty() ? 0 : Pathfinder.CHANGE_ENDS_SECONDS;
                speed = 0;
                turned = true;
                passed.addAll(endsAt.keySet());
            }
            double need = seconds - SETTING_SECONDS - speed / stock.braking() / 2;
            booked.add(seconds - lateSeconds);
            view.plan().road().along(step.route()).forEach(this::run);
            for (Object track : step.needs().track()) {
                needed.putIfAbsent(track, new Use(need, seconds, steps.size()));
            }
            steps.add(step);
            comparable += turned ? 0 : 1;
            at = step.to();
        }
    }

    private void run(Reach reach) {
        double limit = Math.min(stock.topMetresPerSecond(), reach.metresPerSecond());
        double length = metres < 0 ? reach.metres() + metres : reach.metres();
        double from = Math.min(speed, limit);
        double to = Math.min(limit, Math.sqrt(from * from + 2 * stock.acceleration() * Math.max(0, length)));
        double gathering = (to - from) / stock.acceleration();
        seconds += gathering + Math.max(0, length - gathering * (from + to) / 2) / limit;
        speed = to;
        metres += reach.metres();
        for (; waypoint < waypoints.size() && waypoints.get(waypoint).on(reach.heading()) != null; waypoint++) {
            call(waypoints.get(waypoint), reach);
        }
        passings.add(new Passing(metres, seconds));
        note(reach);
    }

    private void call(Waypoint call, Reach reach) {
        if (call.stops()) {
            seconds += speed / stock.braking() / 2;
            stopSeconds = Double.isNaN(stopSeconds) && !call.booking().sameStand() && !booked.isEmpty()
                    ? seconds
                    : stopSeconds;
            seconds += call.booking().keepsTrain()
                    ? CHANGE_SECONDS
                    : call.booking().sameStand() ? 0 : DWELL_SECONDS;
            seconds = Math.max(seconds, (double) call.depart().seconds());
            speed = 0;
            CircuitId circuit = reach.track().circuit();
            if (call.positions().size() > 1 && circuit != null) {
                platforms.add(circuit);
            }
        }
        lateSeconds = seconds - call.depart().seconds();
    }

    private void note(Reach reach) {
        CircuitId circuit = reach.track().circuit();
        if (circuit != null && !passed.contains(circuit)) {
            endsAt.put(circuit, metres);
        }
        if (reach.isInSection()) {
            Section section = view.layout().sectionOver(reach.heading().track()).orElseThrow();
            if (!passed.contains(section.id()) || section.method().isOutAndBack()) {
                endsAt.put(section.id(), metres + CLEARING_METRES);
            }
        }
    }

    /** When its tail has left some track. An overlap that it never runs on to is held a little beyond its route's end. */
    private double until(Object track, double routeEnds) {
        Double end = endsAt.get(track);
        if (end == null) {
            return routeEnds + BEYOND_SECONDS;
        }
        double clear = end + stock.lengthMetres();
        for (int index = 1; index < passings.size(); index++) {
            Passing next = passings.get(index);
            if (next.metres() >= clear) {
                Passing last = passings.get(index - 1);
                double share = Math.max(0, clear - last.metres()) / Math.max(1, next.metres() - last.metres());
                // A stop on that track is made once the tail is on it.
                double running = Math.min(
                        next.seconds() - last.seconds(), (next.metres() - last.metres()) / SLOWEST_METRES_PER_SECOND);
                return last.seconds() + share * running;
            }
        }
        return seconds + BEYOND_SECONDS;
    }

    @Nullable
    Use use(Object track) {
        return uses.get(track);
    }

    /** The same, unless it is after the train has turned back, or is a platform that it could do without. */
    @Nullable
    Use claimOn(Object track) {
        Use use = uses.get(track);
        return use == null || use.route() >= comparable || platforms.contains(track) ? null : use;
    }

    Set<Object> track() {
        return uses.keySet();
    }

    /** The routes that are not yet set, up to where it turns back. */
    List<FutureStand.Step> steps() {
        return steps.subList(0, comparable);
    }

    /** When the timetable would have it at one of those routes' signals. */
    double bookedAt(int route) {
        return booked.get(route);
    }

    /** When it comes to its first stop beyond the signals that are off, or else to the end of what is forecast. */
    double stopSeconds() {
        return Double.isNaN(stopSeconds) ? seconds : stopSeconds;
    }
}
