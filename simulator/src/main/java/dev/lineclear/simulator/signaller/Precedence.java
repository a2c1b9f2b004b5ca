package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.simulator.internal.ways.Itineraries;
import dev.lineclear.simulator.internal.ways.Itinerary;
import dev.lineclear.simulator.signaller.Forecast.Use;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says which of two trains goes first over track that both want. They keep their booked order until that would cost more
 * delay than changing it.
 */
final class Precedence {
    /** The order is changed only to save more than this. */
    private static final int BOOKED_ORDER_SECONDS = 30;

    /** A train is put in a loop only to save more than this. */
    private static final int LOOP_SECONDS = 60;

    private static final int LONGEST_WAIT_FOR_PARTNER_SECONDS = 20 * 60;

    private final SignallerView view;
    private final TrackClaims claims;
    private final RouteAheadIndex routesAhead;
    private final Supplier<Regulator> regulator;

    Precedence(SignallerView view, TrackClaims claims, RouteAheadIndex routesAhead, Supplier<Regulator> regulator) {
        this.view = view;
        this.claims = claims;
        this.routesAhead = routesAhead;
        this.regulator = regulator;
    }

    /** The train that should have the last of these routes first, if any. */
    Optional<RouteAhead> before(RouteAhead train, List<FutureStand.Step> steps) {
        FutureStand.Step wanted = steps.get(steps.size() - 1);
        if (!train.isInCourse()
                || !claims.isContested(wanted.route())
                || regulator.get().isPromised(train, wanted)) {
            return Optional.empty();
        }
        return routesAhead.around(wanted.route().box()).stream()
                .filter(other -> !other.equals(train) && other.isInCourse() && goesFirst(other, train, steps))
                .findFirst();
    }

    /**
     * Whether a train should stay out of the platform where it is to be joined, because the other train is due there first and
     * has yet to appear. That one may come on behind a train that needs the same platform.
     */
    boolean awaitsPartner(RouteAhead train, List<FutureStand.Step> steps) {
        FutureStand.Step wanted = steps.get(steps.size() - 1);
        Itinerary itinerary = train.clearedTo().itinerary();
        Integer roster = train.train().roster();
        if (wanted.to().join() == null
                || itinerary == null
                || roster == null
                || train.waitedSeconds(view.now()) >= LONGEST_WAIT_FOR_PARTNER_SECONDS
                || regulator.get().isPromised(train, wanted)) {
            return false;
        }
        OptionalInt join = itinerary.joinAt(itinerary.nextStop(train.clearedTo().waypoint()));
        Itineraries.Point other = join.isEmpty()
                ? null
                : view.itineraries().otherEnd(roster, join.getAsInt()).orElse(null);
        if (other == null || view.world().placed().includes(other.roster())) {
            return false;
        }
        RailwayTime due = itinerary.waypoints().get(join.getAsInt()).arrive().latest(view.now());
        // One that comes on at the same signal cannot appear until this one has moved.
        return view.plan()
                        .waypoints(other.roster())
                        .get(other.waypoint())
                        .arrive()
                        .isBefore(due)
                && view.plan()
                        .roster(other.roster())
                        .filter(partner ->
                                !partner.signal().equals(steps.get(0).route().entry()))
                        .isPresent();
    }

    private boolean goesFirst(RouteAhead other, RouteAhead train, List<FutureStand.Step> steps) {
        int wanted = steps.size() - 1;
        Forecast theirs = other.forecast(view);
        int meets = firstNeed(theirs, steps.get(wanted).needs().track());
        if (meets < 0) {
            return false;
        }
        Forecast ours = train.forecast(view, steps.get(0));
        double toThem = 0;
        double toUs = 0;
        for (int route = wanted; route < ours.steps().size(); route++) {
            FutureStand.Step step = ours.steps().get(route);
            for (Object track : step.needs().track()) {
                Use own = ours.claimOn(track);
                Use rival = theirs.claimOn(track);
                if (own != null && rival != null && own.route() >= wanted && rival.route() >= 0) {
                    toThem = Math.max(toThem, own.until() - rival.from());
                    toUs = Math.max(toUs, rival.until() - own.from());
                }
            }
            if (step.to().held().track().stream().allMatch(track -> theirs.use(track) == null)) {
                // It can wait there, clear of the other.
                break;
            }
        }
        // The longer it has stood, the less it gives way, so that it cannot wait for ever for a train that does not
        // come.
        double cost = toUs + train.waitedSeconds(view.now()) / 2.0;
        boolean bookedFirst = wanted < ours.steps().size() && theirs.bookedAt(meets) < ours.bookedAt(wanted);
        return toThem > 0
                && (cost == 0 || cost < toThem + (bookedFirst ? BOOKED_ORDER_SECONDS : -BOOKED_ORDER_SECONDS))
                && canCome(other, theirs.steps().subList(0, meets + 1), wanted > 0 ? steps.get(0) : null);
    }

    /** The number of the first route that needs any of some track, or below zero if there is none. */
    private static int firstNeed(Forecast forecast, Set<Object> tracks) {
        int first = Integer.MAX_VALUE;
        for (Object track : tracks) {
            Use use = forecast.claimOn(track);
            first = use != null && use.route() >= 0 ? Math.min(first, use.route()) : first;
        }
        return first == Integer.MAX_VALUE ? -1 : first;
    }

    /** Nothing is gained by waiting for a train that is behind this one, or is itself kept waiting. */
    private boolean canCome(RouteAhead other, List<FutureStand.Step> way, FutureStand.@Nullable Step ourFirst) {
        return way.stream()
                        .allMatch(step -> regulator.get().isFree(other, step)
                                && (ourFirst == null
                                        || !step.needs().meets(ourFirst.to().held())))
                && regulator.get().allows(other, way);
    }

    /** The seconds that would be saved in all by turning a train aside, for one behind it to pass. */
    double savedByLoop(RouteAhead train, FutureStand.Step main, FutureStand.Step loop) {
        double saved = 0;
        for (RouteAhead other : loop.to().overhangs()
                ? List.<RouteAhead>of()
                : routesAhead.around(main.route().box())) {
            if (!other.equals(train) && other.isInCourse() && isBehind(other, train, main)) {
                saved = Math.max(
                        saved,
                        savedFor(other.forecast(view), train.forecast(view, main), train.forecast(view, loop), loop));
            }
        }
        return saved - LOOP_SECONDS;
    }

    private boolean isBehind(RouteAhead other, RouteAhead train, FutureStand.Step main) {
        return other.train().body().front().direction()
                        == train.train().body().front().direction()
                && other.forecast(view).steps().stream()
                        .anyMatch(step -> step.route().equals(main.route()));
    }

    private static double savedFor(Forecast behind, Forecast ahead, Forecast aside, FutureStand.Step loop) {
        if (loop.to().held().track().stream().anyMatch(track -> behind.use(track) != null)) {
            return 0;
        }
        double following = 0;
        double unavoidable = 0;
        double waiting = Double.NEGATIVE_INFINITY;
        for (Object track : behind.track()) {
            Use theirs = requireNonNull(behind.use(track));
            Use onMain = ahead.use(track);
            Use byLoop = aside.use(track);
            if (theirs.route() >= 0 && theirs.route() < behind.steps().size()) {
                following = onMain == null ? following : Math.max(following, onMain.until() - theirs.from());
                if (byLoop != null && byLoop.route() <= 0) {
                    unavoidable = Math.max(unavoidable, byLoop.until() - theirs.from());
                } else if (byLoop != null) {
                    waiting = Math.max(waiting, theirs.until() - byLoop.from());
                }
            }
        }
        return following - unavoidable - Math.max(0, waiting + unavoidable);
    }
}
