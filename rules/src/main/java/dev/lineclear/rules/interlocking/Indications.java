package dev.lineclear.rules.interlocking;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.LinesideReport.Occupancy;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.event.InterlockingEvent.PointsDetected;
import dev.lineclear.model.event.InterlockingEvent.SignalProvedOn;
import dev.lineclear.model.event.InterlockingEvent.TrackClear;
import dev.lineclear.model.event.InterlockingEvent.TrackClearing;
import dev.lineclear.model.event.InterlockingEvent.TrackOccupied;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.InterlockingState.Occupied;
import dev.lineclear.rules.interlocking.InterlockingState.SignalState;
import dev.lineclear.rules.internal.Procedures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the lineside reports. Occupied is believed at once, and clear only once it has lasted. */
final class Indications {
    private Indications() {}

    /** An outside client's equipment flickers in real time, however fast the railway's clock runs. */
    static Decision reportedFromOutside(Frame frame, LinesideReport report, long wallMillis) {
        return reported(frame, report, wallMillis + 1000L * Timings.TRACK_PROVING_SECONDS);
    }

    static Decision reported(Frame frame, LinesideReport report, @Nullable Long provedAtWallMillis) {
        InterlockingState state = frame.state();
        List<Effect> changes = new ArrayList<>();
        report.trackCircuits().forEach((circuit, occupancy) -> {
            Occupied known = state.occupied().get(circuit);
            boolean showsOccupied = known != null && known.clearAt() == null && known.cause() != Cause.LOST_TRAIN;
            if (occupancy == Occupancy.OCCUPIED && !showsOccupied) {
                changes.add(Effect.log(new TrackOccupied(circuit)));
                if (known == null) {
                    changes.addAll(TrackSequence.occupied(frame, circuit));
                } else if (known.cause() == Cause.LOST_TRAIN) {
                    changes.addAll(TrackSequence.found(frame, circuit));
                }
                // One alarm is enough for one report, and a flicker under a train is no new train.
                if (known == null && changes.stream().noneMatch(change -> change.event() instanceof Overrun)) {
                    changes.addAll(Procedures.ALL.onOccupied(frame, circuit));
                }
            } else if (occupancy == Occupancy.CLEAR
                    && showsOccupied
                    && !requireNonNull(known).awaited()) {
                changes.add(Effect.log(new TrackClearing(
                        circuit, frame.now().plus(Timings.TRACK_PROVING_SECONDS), provedAtWallMillis)));
            }
        });
        report.points().forEach((points, detection) -> {
            if (state.points(points).detected() != detection) {
                changes.add(Effect.log(new PointsDetected(points, detection)));
            }
        });
        report.signalsAtDanger().forEach((id, identity) -> {
            SignalState signal = state.signal(id);
            // Proof of an earlier aspect says nothing about this one.
            if (!signal.off() && !signal.provedOn() && signal.identity() == identity) {
                changes.add(Effect.log(new SignalProvedOn(id, identity)));
            }
        });
        return Decision.done(changes);
    }

    /** What comes of a timer that has run out. */
    static List<Effect> onTimer(Frame frame, Timer timer, long wallMillis) {
        if (!(timer.effect().event() instanceof TrackClear clear)) {
            return List.of(timer.effect());
        }
        Long due = wallMillisOf(frame, timer);
        return due != null && wallMillis < due ? List.of() : TrackSequence.cleared(frame, clear.trackCircuit());
    }

    /** The real time that a timer must also wait for, if any. */
    static @Nullable Long wallMillisOf(Frame frame, Timer timer) {
        return timer.effect().event() instanceof TrackClear clear
                ? requireNonNull(frame.state().occupied().get(clear.trackCircuit()))
                        .clearAtWallMillis()
                : null;
    }

    static void timers(Frame frame, List<Timer> timers) {
        for (Map.Entry<CircuitId, Occupied> circuit : frame.state().occupied().entrySet()) {
            RailwayTime clearAt = circuit.getValue().clearAt();
            if (clearAt != null) {
                timers.add(new Timer(
                        TrackSequence.awaitsNextBox(frame, circuit.getKey())
                                        && !TrackSequence.isOutOfTurn(frame, circuit.getKey())
                                ? clearAt.plus(Timings.NEXT_BOX_SECONDS)
                                : clearAt,
                        Effect.log(new TrackClear(circuit.getKey()))));
            }
        }
    }
}
