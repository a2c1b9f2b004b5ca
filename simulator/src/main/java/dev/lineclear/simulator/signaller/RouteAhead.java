package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.simulator.plan.Reach;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How one train's way ahead stood when it was last followed. It holds good until the train or a signal does something. */
final class RouteAhead {
    /** Enough to have the distant off before the driver of a through train can see it. */
    private static final int RUNNING_LEAD_SECONDS = 210;

    private static final int STANDING_LEAD_SECONDS = 100;
    private static final int LONGEST_UNSEEN_SECONDS = 300;

    /** A train that is kept waiting is thought of again this often, besides when its box does something. */
    private static final int WANT_UNSEEN_SECONDS = 15;

    private final RouteAheadWalker walker;
    private final Heading stand;

    /** Where its front may get to without passing a signal. */
    private final List<Heading> approach = new ArrayList<>(2);

    private final List<Route> cleared = new ArrayList<>();
    private final List<Route> uncleared = new ArrayList<>(1);
    private final List<Signal> distants = new ArrayList<>(0);
    private final List<BoxId> boxes = new ArrayList<>(4);

    private final boolean signalled;
    private final boolean unusual;
    private @Nullable SignalId heldAt;
    private @Nullable SignalRequest request;
    private boolean ended;
    private long reviewSeconds;
    private Train train;

    RouteAhead(SignallerView view, TrackClaims claims, Train train, boolean behindAnother) {
        this.train = train;
        walker = new RouteAheadWalker(view, train);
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
        concern(claims.of(stand).boxes());
        ended = !inCourse;
        if (inCourse) {
            follow(view, claims);
        }
        if (train.cab().authority().toldToPass() != null) {
            concern(List.of(
                    view.layout().signal(train.cab().authority().toldToPass()).box()));
        }
    }

    private void follow(SignallerView view, TrackClaims claims) {
        boolean near = true;
        while (cleared.size() < view.layout().routes().size()) {
            int distantsPassed = walker.distants().size();
            RouteAheadWalker.Leg leg = walker.next().orElse(null);
            if (near && (leg == null || !leg.cleared() || leg.secondsAway() > RUNNING_LEAD_SECONDS)) {
                near = false;
                noteDistants(distantsPassed);
                if (leg != null && leg.cleared()) {
                    reviewIn(view, leg.secondsAway() - RUNNING_LEAD_SECONDS);
                }
            }
            if (leg == null) {
                break;
            }
            concern(claims.of(leg.route()).boxes());
            if (!leg.cleared()) {
                awaits(view, leg);
                return;
            }
            cleared.add(leg.route());
        }
        ended = true;
    }

    private void noteDistants(int passed) {
        for (int index = 0; signalled && index < passed; index++) {
            if (walker.distants().get(index).form() == Signal.Form.SEMAPHORE) {
                distants.add(walker.distants().get(index));
            }
        }
    }

    private void awaits(SignallerView view, RouteAheadWalker.Leg leg) {
        uncleared.add(leg.route());
        if (leg.reverses()) {
            return;
        }
        heldAt = leg.route().entry();
        double early = leg.secondsAway() - (leg.stopsFirst() ? STANDING_LEAD_SECONDS : RUNNING_LEAD_SECONDS);
        reviewIn(view, early > 0 ? early : WANT_UNSEEN_SECONDS);
        if (signalled && early <= 0) {
            request = new SignalRequest(
                    train, train.headcode(), leg.route(), view.now().seconds() + leg.secondsAway());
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
    boolean keepsUpWith(Train later, RailwayTime now) {
        boolean same = now.seconds() < reviewSeconds
                && approach.contains(later.body().front())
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
                || !uncleared.get(0).box().equals(frame.box())
                || RouteAheadWalker.clearedFrom(frame, heldAt) == null;
    }

    /** The routes beyond those that are set for it, counting from 0. Nothing, where its work ends. */
    @Nullable
    Route uncleared(int index) {
        while (!ended && uncleared.size() <= index) {
            Optional<RouteAheadWalker.Leg> leg = walker.next();
            leg.ifPresent(next -> uncleared.add(next.route()));
            ended = leg.isEmpty();
        }
        return index < uncleared.size() ? uncleared.get(index) : null;
    }

    /** Where the signals that are off for it would bring it. */
    Heading clearedTo() {
        return cleared.isEmpty() ? stand : cleared.get(cleared.size() - 1).last();
    }

    boolean willTake(Route route) {
        return route.entry().equals(train.cab().authority().toldToPass())
                || (signalled && cleared.stream().anyMatch(own -> own.id().equals(route.id())));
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

    @Nullable
    SignalRequest want() {
        return request;
    }
}
