package dev.lineclear.rules.interlocking;

import static dev.lineclear.rules.ErtmsRules.TS10_OVERLAP;
import static dev.lineclear.rules.InterlockingRules.IL_OVERLAP;
import static dev.lineclear.rules.TrackCircuitBlockRules.TS2_PRINCIPLE;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.OverlapFreed;
import dev.lineclear.model.event.InterlockingEvent.OverlapTimingOut;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.OverlapLock;
import dev.lineclear.rules.procedure.Reservation;
import java.util.List;
import java.util.Map;

/** An overlap is locked with its route, until the train has passed the signal or has had time to stop at it. */
final class Overlaps {
    private Overlaps() {}

    static Guards canLock(Frame frame, Route route, ClearingPoint overlap) {
        if (overlap.circuits().isEmpty()) {
            return Guards.MET;
        }
        Signal entry = frame.layout().signal(route.entry());
        Guards guards = frame.requireClear(
                        overlap.circuits(), IL_OVERLAP, ", and it is in the overlap beyond " + route.exit())
                .and(() -> Locking.freeOfRoutes(
                        frame, overlap.circuits(), other -> other.entry().equals(route.exit()), IL_OVERLAP))
                .and(() -> Locking.freeOfHolds(frame, overlap.circuits(), (section, hold) -> false))
                .and(() -> Locking.freeOfOverlaps(
                        frame, overlap.circuits(), (signal, lock) -> signal.equals(route.exit())))
                .and(() -> Reservation.areFree(frame, overlap.circuits(), kept -> kept.isFor(route)));
        return guards.also(entry.form().isMarker() ? TS10_OVERLAP : TS2_PRINCIPLE);
    }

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
