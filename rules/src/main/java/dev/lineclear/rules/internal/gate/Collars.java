package dev.lineclear.rules.internal.gate;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.PointsId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.Collar;
import dev.lineclear.model.event.InterlockingEvent.Collared;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import java.util.List;
import java.util.function.Predicate;

/** Reminder collars. Whatever has one cannot be worked, by anybody, until it is taken off. A signal can always be put back. */
public final class Collars {
    private Collars() {}

    public static Decision work(Frame frame, Collar order) {
        Collared change = new Collared(order.signal(), order.points(), order.route(), order.on(), order.text());
        if (frame.collars().stream().anyMatch(change::isAboutSame) == order.on()) {
            return Decision.NOTHING;
        }
        return (order.on() ? isAtRest(frame, order) : Guards.MET).then(Effect.log(change));
    }

    /** A collar on a signal that was off would look like a protection, and be none. */
    private static Guards isAtRest(Frame frame, Collar order) {
        if (order.points() != null) {
            return Guards.MET;
        }
        List<Route> routes = order.route() != null
                ? List.of(frame.layout().route(order.route()))
                : frame.layout().routesFrom(requireNonNull(order.signal()));
        Signal signal = frame.layout()
                .signal(order.signal() != null ? order.signal() : routes.get(0).entry());
        if (signal.isStop()
                ? signal.working() == Signal.Working.AUTOMATIC || signal.form() == Signal.Form.NONE
                : signal.form() != Signal.Form.SEMAPHORE) {
            return Guards.refused(signal.id() + " works by itself, and has nothing to put a collar on");
        }
        boolean worked = routes.stream().anyMatch(route -> RouteSetting.isSet(frame, route))
                || (signal.working().isAutomatic() && signal.isStop() && frame.worksAutomatically(signal))
                || (order.signal() != null
                        && (frame.state().signal(signal.id()).off()
                                || (signal.isStop() && frame.worksAutomatically(signal))));
        return worked ? Guards.refused("put " + signal.id() + " back before you put a collar on") : Guards.MET;
    }

    public static Guards allow(Frame frame, SignalId signal) {
        return frame.collars().isEmpty()
                ? Guards.MET
                : noneOn(frame, collar -> signal.equals(collar.signal()) || keepsClosed(frame, collar, signal));
    }

    /** Once an automatic marker is open, a driver may pass it on his own authority, whatever is on its route. */
    private static boolean keepsClosed(Frame frame, Collared collar, SignalId signal) {
        return collar.route() != null
                && frame.layout().route(collar.route()).entry().equals(signal)
                && frame.layout().signal(signal).working().isAutomatic();
    }

    public static Guards allow(Frame frame, PointsId points) {
        return frame.collars().isEmpty() ? Guards.MET : noneOn(frame, collar -> points.equals(collar.points()));
    }

    public static Guards allow(Frame frame, Route route) {
        return frame.collars().isEmpty()
                ? Guards.MET
                : noneOn(
                        frame,
                        collar -> route.entry().equals(collar.signal())
                                || route.id().equals(collar.route()));
    }

    /** Nobody would be there to take one off. */
    public static Guards allowClosing(Frame frame) {
        return noneOn(frame, any -> true);
    }

    private static Guards noneOn(Frame frame, Predicate<Collared> wanted) {
        return frame.collars().stream()
                .filter(wanted)
                .findFirst()
                .map(collar -> Guards.refused("there is a collar on "
                        + (collar.route() != null
                                ? "the route " + collar.route()
                                : collar.signal() != null ? collar.signal() : collar.points())
                        + ", which must be taken off first"))
                .orElse(Guards.MET);
    }
}
