package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_DISTANT;
import static dev.lineclear.rules.InterlockingRules.IL_ASPECTS;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkAutomatically;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.event.InterlockingEvent.AutomaticWorking;
import dev.lineclear.model.event.InterlockingEvent.Purpose;
import dev.lineclear.model.event.InterlockingEvent.RouteCancelled;
import dev.lineclear.model.event.InterlockingEvent.RouteFreed;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.internal.Citations;
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.internal.gate.Collars;
import java.util.ArrayList;
import java.util.List;

/** Decides commands to pull a signal off, put it back, or leave it to work by itself. */
public final class SignalLevers {
    private SignalLevers() {}

    public static Decision work(Frame frame, WorkSignal lever) {
        Signal signal = frame.layout().signal(lever.signal());
        if (!signal.isStop()) {
            return workDistant(frame, signal, lever.position());
        }
        Guards hasControl = require(
                signal.working() != Signal.Working.AUTOMATIC,
                Citations.working(signal),
                () -> signal.id() + " works by itself, and has no replacement switch");
        if (lever.position() == Lever.ON && !hasControl.met() && isToBePassed(frame, signal)) {
            return putBack(frame, signal);
        }
        if (lever.position() == Lever.ON) {
            return hasControl.then(() -> putBack(frame, signal).preceded(automatic(frame, signal, false)));
        }
        return hasControl
                .and(() -> Collars.allow(frame, signal.id()))
                .then(() -> signal.working().isAutomatic()
                        ? Procedures.ALL
                                .allowRestoring(frame, signal)
                                .then(() -> Decision.done(automatic(frame, signal, true)))
                        : RouteSetting.pull(frame, signal));
    }

    /** The signaller can take back his own word, even at a signal that he cannot work. */
    private static boolean isToBePassed(Frame frame, Signal signal) {
        return frame.layout().routesFrom(signal.id()).stream()
                .map(route -> frame.state().routes().get(route.id()))
                .anyMatch(lock -> lock != null && lock.awaited() == Purpose.AUTHORISED);
    }

    static Decision workAutomatically(Frame frame, WorkAutomatically request) {
        Signal signal = frame.layout().signal(request.signal());
        return require(
                        signal.working() == Signal.Working.SEMI_AUTOMATIC,
                        Citations.working(signal),
                        () -> signal.id()
                                + (signal.working().isAutomatic()
                                        ? " always works by itself"
                                        : " cannot be left to work by itself"))
                .and(() -> request.on() ? Collars.allow(frame, signal.id()) : Guards.MET)
                .then(() -> Decision.done(automatic(frame, signal, request.on())));
    }

    private static List<Effect> automatic(Frame frame, Signal signal, boolean on) {
        return frame.worksAutomatically(signal) == on
                ? List.of()
                : List.of(Effect.log(new AutomaticWorking(signal.id(), on), Citations.working(signal)));
    }

    private static Decision putBack(Frame frame, Signal signal) {
        if (frame.state().signal(signal.id()).off()) {
            return Authorities.askToShorten(frame, signal.id())
                    .orElseGet(() -> Decision.done(Aspects.replace(frame, signal.id())));
        }
        List<Effect> effects = new ArrayList<>();
        for (Route route : frame.layout().routesFrom(signal.id())) {
            RouteLock lock = frame.state().routes().get(route.id());
            if (lock != null && lock.awaited() == Purpose.AUTHORISED) {
                // The driver must be told, and answer, before the route can time out.
                effects.add(Aspects.replace(frame, signal.id()));
            }
            if (lock != null && lock.awaited() != null) {
                effects.add(Effect.log(new RouteCancelled(route.id())));
            } else if (lock != null && lock.entered() > 0 && Procedures.ALL.mayGiveUp(frame, route)) {
                effects.add(Effect.log(new RouteFreed(route.id())));
            }
        }
        return Decision.done(effects);
    }

    private static Decision workDistant(Frame frame, Signal distant, Lever position) {
        return require(
                        distant.form() == Signal.Form.SEMAPHORE,
                        IL_ASPECTS,
                        () -> distant.id()
                                + " is a colour light that follows the signals ahead of it, and has no lever")
                .then(() -> {
                    if (frame.state().signal(distant.id()).off() == (position == Lever.OFF)) {
                        return Decision.NOTHING;
                    }
                    return position == Lever.ON
                            ? Decision.done(Aspects.replace(frame, distant.id()))
                            : Aspects.distantMayClear(frame, distant)
                                    .then(Aspects.clear(frame, distant.id(), Aspect.CLEAR, null)
                                            .citing(AB_DISTANT));
                });
    }
}
