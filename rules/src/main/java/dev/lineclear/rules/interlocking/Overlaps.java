package dev.lineclear.rules.interlocking;

import static dev.lineclear.rules.InterlockingRules.IL_OVERLAP;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.OverlapFreed;
import dev.lineclear.model.event.InterlockingEvent.OverlapTimingOut;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.InterlockingState.OverlapLock;
import java.util.List;
import java.util.Map;

/** An overlap is locked with its route, until the train has passed the signal or has had time to stop at it. */
final class Overlaps {
    private Overlaps() {}

    /** The overlap that is locked for a route. */
    static ClearingPoint of(Frame frame, Route route) {
        OverlapLock lock =
                route.exit() == null ? null : frame.state().overlaps().get(route.exit());
        return lock != null && lock.route().equals(route.id()) ? lock.overlap() : ClearingPoint.NONE;
    }

    static List<Effect> consequences(Frame frame) {
        for (Map.Entry<SignalId, OverlapLock> locked : frame.state().overlaps().entrySet()) {
            SignalId signal = locked.getKey();
            if (frame.state().routes().containsKey(locked.getValue().route())) {
                continue;
            }
            if (frame.state().isClear(frame.layout().berthOf(signal))) {
                return List.of(Effect.log(new OverlapFreed(signal), IL_OVERLAP));
            }
            if (locked.getValue().freeAt() == null) {
                return List.of(Effect.log(new OverlapTimingOut(signal, frame.onceStoodAt(signal)), IL_OVERLAP));
            }
        }
        return List.of();
    }

    static void timers(Frame frame, List<Timer> timers) {
        for (Map.Entry<SignalId, OverlapLock> locked : frame.state().overlaps().entrySet()) {
            RailwayTime freeAt = locked.getValue().freeAt();
            if (freeAt != null) {
                timers.add(new Timer(freeAt, Effect.log(new OverlapFreed(locked.getKey()), IL_OVERLAP)));
            }
        }
    }
}
