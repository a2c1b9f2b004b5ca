package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.simulator.plan.Reach;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one train's way ahead stood when it was last followed. It holds good until the train or a signal does something. */
final class RouteAhead {
    /** Enough to have the distant off before the driver of a through train can see it. */
    private static final int RUNNING_LEAD_SECONDS = 210;

    private static final int STANDING_LEAD_SECONDS = 100;

    /** A colour light at a junction is cleared only this long before the driver would brake for it, as others need its track. */
    private static final int JUNCTION_LEAD_SECONDS = 30;

    private static final int LONGEST_UNSEEN_SECONDS = 300;

    /** A train that is kept waiting is thought of again this often, besides when its box does something. */
    static final int WANT_UNSEEN_SECONDS = 15;

    private final Heading stand;

    /** Where its front may get to without passing a signal. */
    private final List<Heading> approach = new ArrayList<>(2);

    private final List<Route> cleared = new ArrayList<>();
    private final List<Signal> distants = new ArrayList<>(0);
    private final List<BoxId> boxes = new ArrayList<>(4);

    private final boolean signalled;
    private final boolean unusual;
    private @Nullable Signal heldAt;
    private final FutureStand clearedTo;
    private final List<Reach> way;
    private final RailwayTime standingSince;
    private final IdentityHashMap<FutureStand.Step, Forecast> forecasts = new IdentityHashMap<>(2);
    private @Nullable Forecast forecast;
    private double dueSeconds = Double.NaN;
    private int leadSeconds;
    private long reviewSeconds;
    private Train train;

    /** {@code before} is how it stood the last time. */
    RouteAhead(
            SignallerView view, TrackClaims claims, Train train, boolean behindAnother, @Nullable RouteAhead before) {
        this.train = train;
        standingSince =
                before != null && train.speed() == 0 && before.train.speed() == 0 ? before.standingSince : view.now();
        RouteAheadWalker walker = new RouteAheadWalker(view, train);
        stand = walker.stand();
        unusual = isUnusual(train);
        boolean inCourse = !view.isOutOfCourse(train);
        signalled = inCourse
                && !train.condition().isImmobile()
                && !train.condition().has(Trouble.WITHOUT_AUTHORITY)
                && !behindAnother;
        reviewSeconds = view.now().seconds() + LONGEST_UNSEEN_SECONDS;
        if (train.speed() == 0) {
            reviewIn(view, (double) train.cab().waitUntil().secondsSince(view.now()));
        }
        for (Heading under : train.body().path()) {
            concern(view.plan().road().at(under).boxes());
        }
        boolean signalPassed = false;
        for (Reach reach : walker.approach()) {
            concern(reach.boxes());
            if (!signalPassed) {
                approach.add(reach.heading());
            }
            signalPassed |= reach.distant() != null;
        }
        concern(claims.under(List.of(stand)).boxes());
        way = new ArrayList<>(walker.approach());
        int waypoint = inCourse ? follow(view, claims, walker) : walker.waypoint();
        List<Heading> run = new ArrayList<>(train.body().path());
        way.subList(1, way.size()).forEach(reach -> run.add(reach.heading()));
        FutureStand end = FutureStand.of(view, claims, train, run, waypoint, before == null ? null : before.clearedTo);
        clearedTo = inCourse && cleared.size() < view.layout().routes().size() ? end : end.atEnd();
        for (FutureStand.Step step : clearedTo.steps()) {
            concern(step.needs().boxes());
            if (wantsSignal() && step.passesCheckedHome()) {
                step.to().steps().forEach(onward -> concern(onward.needs().boxes()));
            }
        }
        if (train.cab().authority().toldToPass() != null) {
            concern(List.of(
                    view.layout().signal(train.cab().authority().toldToPass()).box()));
        }
    }

    /** Gives the first waypoint beyond the signals that are off for it. */
    private int follow(SignallerView view, TrackClaims claims, RouteAheadWalker walker) {
        boolean near = true;
        while (cleared.size() < view.layout().routes().size()) {
            int distantsPassed = walker.distants().size();
            int waypoint = walker.waypoint();
            boolean changes = walker.changes();
            RouteAheadWalker.Leg leg = walker.next().orElse(null);
            if (near && (leg == null || !leg.cleared() || leg.secondsAway() > RUNNING_LEAD_SECONDS)) {
                near = false;
                noteDistants(walker, distantsPassed);
                if (leg != null && leg.cleared()) {
                    reviewIn(view, leg.secondsAway() - RUNNING_LEAD_SECONDS);
                }
            }
            if (leg == null) {
                return waypoint;
            }
            concern(claims.of(leg.route()).boxes());
            if (!leg.cleared()) {
                if (!changes && !leg.reverses()) {
                    awaits(view, claims, leg);
                }
                return waypoint;
            }
            cleared.add(leg.route());
            way.addAll(view.plan().road().along(leg.route()));
        }
        return walker.waypoint();
    }

    private void noteDistants(RouteAheadWalker walker, int passed) {
        for (int index = 0; signalled && index < passed; index++) {
            if (walker.distants().get(index).form() == Signal.Form.SEMAPHORE) {
                distants.add(walker.distants().get(index));
            }
        }
    }

    private void awaits(SignallerView view, TrackClaims claims, RouteAheadWalker.Leg leg) {
        Route route = leg.route();
        heldAt = view.layout().signal(route.entry());
        leadSeconds = leg.stopsFirst() ? STANDING_LEAD_SECONDS : RUNNING_LEAD_SECONDS;
        if (train.roster() != null && route.section() == null && heldAt.form().warns() && claims.isContested(route)) {
            double speed = Math.min(
                    train.stock().topMetresPerSecond(), way.get(way.size() - 1).metresPerSecond());
            leadSeconds = Math.min(
                    leadSeconds,
                    JUNCTION_LEAD_SECONDS
                            + (leg.stopsFirst()
                                    ? 0
                                    : (int) (speed / train.stock().braking())));
        }
        double early = leg.secondsAway() - leadSeconds;
        reviewIn(view, early > 0 ? early : WANT_UNSEEN_SECONDS);
        if (signalled && early <= 0) {
            dueSeconds = view.now().seconds() + leg.secondsAway();
        }
    }

    /** A train gets no more than a second nearer in a second, so nothing can be due sooner. */
    private void reviewIn(SignallerView view, double seconds) {
        reviewSeconds = Math.min(reviewSeconds, view.now().seconds() + Math.max(1, (long) Math.ceil(seconds)));
    }

    private void concern(List<BoxId> more) {
        for (int index = 0; index < more.size(); index++) {
            if (!boxes.contains(more.get(index))) {
                boxes.add(more.get(index));
            }
        }
    }

    /** Whether something is amiss with a train, so that what it will do next cannot be foreseen. */
    static boolean isUnusual(Train train) {
        Train.Authority authority = train.cab().authority();
        return !train.isOrdinary()
                || train.wrecked()
                || authority.onSight()
                || authority.toldToPass() != null
                || AssistanceWork.isLocomotive(train);
    }

    /** Takes the train as it now is, if all that it has done is to run on towards the same signal. */
    @SuppressWarnings("ReferenceEquality") // A train keeps the same path until it comes to another track.
    boolean keepsUpWith(Train later, RailwayTime now) {
        boolean same = now.seconds() < reviewSeconds
                && (later.body().path() == train.body().path()
                        || approach.contains(later.body().front()))
                && (later.speed() == 0) == (train.speed() == 0)
                && (later.speed() > 0 || later.cab().next() == train.cab().next())
                && later.cab().waitUntil().seconds() == train.cab().waitUntil().seconds()
                && !unusual
                && !isUnusual(later);
        train = same ? later : train;
        return same;
    }

    /** Whether this box's signals are still as they were for the train. */
    boolean agreesWith(Frame frame) {
        for (Route route : cleared) {
            if (route.box().equals(frame.box()) && !RouteAheadWalker.isCleared(frame, route)) {
                return false;
            }
        }
        return heldAt == null
                || !heldAt.box().equals(frame.box())
                || RouteAheadWalker.clearedFrom(frame, heldAt.id()) == null;
    }

    /** Where the signals that are off for it would bring it. */
    FutureStand clearedTo() {
        return clearedTo;
    }

    /** The track from its front to there. */
    List<Reach> way() {
        return way;
    }

    /** How it would run by its best way. */
    Forecast forecast(SignallerView view) {
        forecast = forecast == null ? new Forecast(view, this, null) : forecast;
        return forecast;
    }

    /** How it would run if it took this route first. */
    Forecast forecast(SignallerView view, FutureStand.Step first) {
        return first.equals(clearedTo.steps().get(0))
                ? forecast(view)
                : forecasts.computeIfAbsent(first, step -> new Forecast(view, this, step));
    }

    /** How long it has stood ready to go. */
    long waitedSeconds(RailwayTime now) {
        return train.speed() > 0
                ? 0
                : Math.max(0, now.secondsSince(standingSince.latest(train.cab().waitUntil())));
    }

    /** Whether it is making its way by its timetable, and so can be forecast. */
    boolean isInCourse() {
        return signalled && train.roster() != null && !train.isTold(Instruction.STAY);
    }

    boolean willTake(Route route) {
        for (int index = 0; signalled && index < cleared.size(); index++) {
            if (cleared.get(index).id().equals(route.id())) {
                return true;
            }
        }
        return route.entry().equals(train.cab().authority().toldToPass());
    }

    /** Whether it is at a stand at the end of its track, and is to be signalled on from there. */
    boolean isWaitingAtStand() {
        return signalled && train.speed() == 0 && train.body().front().equals(stand);
    }

    Train train() {
        return train;
    }

    /** Those where it is, and those on its way as far as the end of the first route that is not set. */
    List<BoxId> boxes() {
        return boxes;
    }

    /** The semaphore distants that it will soon come to. */
    List<Signal> distants() {
        return distants;
    }

    boolean comesTo(Signal distant) {
        for (Signal own : distants) {
            if (own.id().equals(distant.id())) {
                return true;
            }
        }
        return false;
    }

    /** Whether it is time to clear its next signal. */
    boolean wantsSignal() {
        return !Double.isNaN(dueSeconds) && !clearedTo.steps().isEmpty();
    }

    /** The soonest that it can get to that signal, on the railway's clock. */
    double dueSeconds() {
        return dueSeconds;
    }

    /** How long before that it is cleared. */
    int leadSeconds() {
        return leadSeconds;
    }
}
