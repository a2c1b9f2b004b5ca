package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.simulator.internal.ways.Itinerary;
import dev.lineclear.simulator.plan.Pathfinder;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a train's route where its signal has several. It takes the booked way, unless the wait for that would cost more
 * than another line or platform.
 */
final class WayChooser {
    /** What it costs to take a platform that a later train is booked at, which must then go elsewhere too. */
    private static final int DISPLACING_SECONDS = 200;

    /** The least wait for a route that is taken, and the wait that is guessed for one that would trap the train. */
    private static final int LEAST_WAIT_SECONDS = 5;

    private static final int TRAPPED_SECONDS = 90;
    private static final int LOCKED_SECONDS = 15;

    /** A platform is needed this long before the train stops in it. */
    private static final int RUNNING_IN_SECONDS = 75;

    /** Keeps the choice from changing while a lever frame's points are being set for it. */
    private static final int POINTS_SET_SECONDS = 2;

    private final SignallerView view;
    private final RouteAheadIndex routesAhead;
    private final PlatformDiary diary;
    private final Precedence precedence;
    private final Supplier<Regulator> regulator;

    WayChooser(
            SignallerView view,
            RouteAheadIndex routesAhead,
            PlatformDiary diary,
            Precedence precedence,
            Supplier<Regulator> regulator) {
        this.view = view;
        this.routesAhead = routesAhead;
        this.diary = diary;
        this.precedence = precedence;
        this.regulator = regulator;
    }

    FutureStand.Step choose(RouteAhead train) {
        List<FutureStand.Step> steps = train.clearedTo().steps();
        FutureStand.Step promised =
                steps.size() == 1 ? steps.get(0) : regulator.get().promisedTo(train);
        if (promised != null) {
            return promised;
        }
        double[] waits = platformCosts(train);
        FutureStand.Step best = steps.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (FutureStand.Step step : steps.stream()
                .sorted(Comparator.comparingDouble(step -> cost(step, waits, 0)))
                .toList()) {
            // Finding the wait for a route takes far longer than the rest, and can only add to its cost.
            double cost = cost(step, waits, 0) < least ? cost(step, waits, waitFor(train, step)) : least;
            if (cost < least) {
                least = cost;
                best = step;
            }
        }
        for (FutureStand.Step loop : steps) {
            double saved = loop.equals(best) || loop.to().steps().stream().allMatch(FutureStand.Step::reverses)
                    ? 0
                    : precedence.savedByLoop(train, best, loop);
            if (saved > 0 && cost(loop, waits, waitFor(train, loop)) - saved < least) {
                return loop;
            }
        }
        return best;
    }

    private double cost(FutureStand.Step step, double[] platforms, double wait) {
        Itinerary.Option option = requireNonNull(step.option());
        double cost = Double.POSITIVE_INFINITY;
        for (int platform = 0; platform < platforms.length; platform++) {
            cost = Math.min(cost, option.costTo(platform) + Math.max(wait, platforms[platform]));
        }
        return cost - (view.frame(step.route().box()).areCalled(step.route().points()) ? POINTS_SET_SECONDS : 0);
    }

    /** The time that it has stood counts again, so that in the end it takes any way that is free. */
    private double waitFor(RouteAhead train, FutureStand.Step step) {
        Route route = step.route();
        Frame frame = view.frame(route.box());
        double free = 0;
        for (Object track : step.needs().track()) {
            free = Math.max(
                    free, freeAt(train, track, step.needs().boxes(), step.to().join()));
        }
        double needed = Math.max(train.dueSeconds(), (double) view.now().seconds());
        long waited = train.waitedSeconds(view.now());
        if (free > 0) {
            return Math.max(0, free - needed) + LEAST_WAIT_SECONDS + waited;
        }
        boolean joins = step.to().join() != null;
        boolean usable = (joins || frame.areClear(route.circuits()))
                && Restrictions.ofSignal(frame, route).met()
                && route.points().keySet().stream()
                        .noneMatch(view.world().faults().points()::contains);
        if (!usable || (regulator.get().isFree(train, step) && !regulator.get().allows(train, List.of(step)))) {
            return TRAPPED_SECONDS + (double) waited;
        }
        // Another route may be holding only some of its points, or nothing may be coming for that one at all.
        boolean locked = !regulator.get().isFree(train, step)
                || (!joins
                        && route.section() == null
                        && !RouteSetting.canSet(frame, route).met());
        return locked ? LOCKED_SECONDS + (double) waited : 0;
    }

    /** When the last train that has some track will have left it, or 0 if none has. A train waiting for this {@code join} does not count. */
    private double freeAt(RouteAhead train, Object track, List<BoxId> boxes, @Nullable String join) {
        double free = 0;
        for (BoxId box : boxes) {
            for (RouteAhead other : routesAhead.at(box)) {
                Forecast.Use use = other.equals(train)
                                || (join != null
                                        && join.equals(other.clearedTo().join()))
                        ? null
                        : other.forecast(view).use(track);
                if (use != null && use.route() < 0) {
                    free = Math.max(
                            free, Math.max(use.until(), (double) view.now().seconds()));
                }
            }
        }
        return free;
    }

    /** What each platform of its next stop would cost in waiting, its own and other trains'. */
    private double[] platformCosts(RouteAhead train) {
        Itinerary itinerary = requireNonNull(train.clearedTo().itinerary());
        int stop = itinerary.nextStop(train.clearedTo().waypoint());
        List<Position> positions = itinerary.waypoints().get(stop).positions();
        double[] costs = new double[positions.size()];
        if (positions.size() == 1) {
            return costs;
        }
        String join = itinerary.joinAt(stop).isPresent() ? train.clearedTo().joinAhead() : null;
        Optional<TrackClaim> partner = routesAhead.joining().stream()
                .filter(other -> join != null && join.equals(other.clearedTo().join()))
                .map(other -> other.clearedTo().held())
                .findFirst();
        double arrives = train.forecast(view).stopSeconds();
        double leaves = Math.max(arrives + Pathfinder.CHANGE_ENDS_SECONDS, (double)
                itinerary.waypoints().get(itinerary.lastAt(stop)).depart().seconds());
        for (int index = 0; index < costs.length; index++) {
            TrackId track = positions.get(index).heading().track();
            CircuitId circuit = view.layout().graph().track(track).circuit();
            if (circuit != null && partner.isPresent()) {
                costs[index] = partner.get().track().contains(circuit) ? 0 : Double.POSITIVE_INFINITY;
            } else if (circuit != null) {
                double free = freeAt(
                        train, circuit, List.of(view.layout().circuit(circuit).box()), null);
                double wait = free - (arrives - RUNNING_IN_SECONDS);
                costs[index] = (wait > 0 ? wait + train.waitedSeconds(view.now()) : 0)
                        + (index == 0
                                ? 0
                                : DISPLACING_SECONDS
                                        * diary.booked(
                                                track,
                                                requireNonNull(train.train().roster()),
                                                Math.max(arrives, free),
                                                leaves));
            }
        }
        return costs;
    }
}
