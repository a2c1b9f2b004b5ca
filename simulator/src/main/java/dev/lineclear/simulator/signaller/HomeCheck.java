package dev.lineclear.simulator.signaller;

import dev.lineclear.model.Speed;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.simulator.plan.Reach;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.world.Train;
import java.util.List;
import java.util.Optional;

/**
 * A home signal that gives no warning of the starter is not cleared while that must stay at danger, until the train has
 * nearly stopped. So a train that is to run through is offered on before its home is cleared.
 */
final class HomeCheck {
    private static final int NEAR_METRES = 120;
    private static final Speed NEARLY_STOPPED = new Speed(15);

    private HomeCheck() {}

    static boolean appliesTo(Layout layout, Route route) {
        Signal home = layout.signal(route.entry());
        return home.kind() == Signal.Kind.HOME
                && (home.form() == Signal.Form.SEMAPHORE || home.form() == Signal.Form.TWO_ASPECT)
                && route.section() == null
                && route.exit() != null;
    }

    /** The route that the train will want from the starter, unless it ends there, turns back, or is joined or divided. */
    static Optional<FutureStand.Step> onward(RouteAhead train, FutureStand.Step home) {
        return home.passesCheckedHome()
                        && !train.clearedTo()
                                .reaches(home, call -> call.booking().keepsTrain())
                        && !home.to().steps().isEmpty()
                ? Optional.of(home.to().steps().get(0)).filter(step -> !step.reverses())
                : Optional.empty();
    }

    static boolean stops(RouteAhead train, FutureStand.Step home) {
        return train.clearedTo().reaches(home, Waypoint::stops);
    }

    static boolean holdsBack(BoxWork work, RouteAhead train, FutureStand.Step home) {
        FutureStand.Step onward = onward(train, home).orElse(null);
        if (onward == null || hasNearlyStopped(train)) {
            return false;
        }
        Route route = onward.route();
        if (stops(train, home)) {
            // Its starter is not wanted until it leaves, so that must stay at danger only if the line ahead is taken.
            return !work.regulator().isFree(train, onward)
                    || !Restrictions.ofSignal(work.frame(), route).met();
        }
        return !RouteSetting.isSet(work.frame(), route)
                && !(RouteSetting.canSet(work.frame(), route).met()
                        && work.regulator().allows(train, List.of(home, onward)));
    }

    /** Whether it may have nearly stopped before it is next thought of in the usual way. */
    static boolean isAboutToStop(RouteAhead prospect) {
        Train train = prospect.train();
        double fastest = train.speed() + train.stock().acceleration() * RouteAhead.WANT_UNSEEN_SECONDS;
        return metresToGo(prospect) < NEAR_METRES + fastest * RouteAhead.WANT_UNSEEN_SECONDS;
    }

    private static boolean hasNearlyStopped(RouteAhead prospect) {
        return prospect.train().speed() < NEARLY_STOPPED.metresPerSecond() && metresToGo(prospect) < NEAR_METRES;
    }

    private static double metresToGo(RouteAhead prospect) {
        Train train = prospect.train();
        double metres = -train.body().frontMetres();
        boolean reached = false;
        for (Reach reach : prospect.way()) {
            reached |= reach.heading().equals(train.body().front());
            metres += reached ? reach.metres() : 0;
        }
        return metres;
    }
}
