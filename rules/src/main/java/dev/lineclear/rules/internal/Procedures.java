package dev.lineclear.rules.internal;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.Timer;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Reminders;
import dev.lineclear.rules.procedure.internal.HostedProcedures;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that an interlocking asks of the procedures for when things go wrong. With nothing open, they forbid nothing. */
public interface Procedures {
    Procedures ALL = new HostedProcedures();

    // The holds and grounds that they declare.

    /** Every hold on a movement that can appear without asking the gate. */
    List<Hold> hazardsTo(Frame frame, Move move);

    /** The track among these track circuits that is kept for some other movement than this one. */
    List<Hold> keptOver(Frame frame, Move move, List<CircuitId> circuits);

    /** The grounds on which a route's signal may clear: a permit's, or none. */
    Grounds groundsToSignal(Frame frame, Route route);

    /** Lets a section's clearing point or overlap be used, if its train has failed and is to stay where it is. */
    Guards unlessLent(Frame frame, SectionId section, Guards locked);

    // What else they forbid.

    Guards allowCommand(Frame frame, Command command);

    Guards allowAccepting(Frame frame, SectionId section);

    Guards allowArrival(Frame frame, SectionId section);

    /** Whether a signal itself can be off, or a replacement switch be restored, whatever lies beyond it. */
    Guards allowClearing(Frame frame, Signal signal);

    Guards allowRestoring(Frame frame, Signal signal);

    Guards allowGroundFrame(Frame frame, PointsId points, boolean release);

    Guards leavePointsFree(Frame frame, PointsId points);

    Guards leaveTrackFree(Frame frame, List<CircuitId> circuits);

    /** An engine may be put on ahead of an overrun that has promised to stay, as there may be no other way to reach it. */
    Guards allowPlacing(Frame frame, CircuitId circuit);

    /** Taking a train off puts no overrun at more risk, and may be the only way to end it. */
    Guards allowRemoving(Frame frame, CircuitId circuit);

    // What they know of the trains.

    boolean acceptsOnlyToHome(Frame frame, SectionId section);

    /** Whether the track circuits beyond a section's home signal may be showing some other train than the one accepted. */
    boolean suspendWatch(Frame frame, SectionId section);

    /** Whether a train may go into a section, or back over a track circuit, on no signal. */
    boolean mayMoveUnsignalled(Frame frame, SectionId section);

    boolean mayMoveUnsignalled(Frame frame, CircuitId circuit);

    /** Whether a train is known to be going one way in a section on no signal: sent on, with a permit, or running away. */
    boolean isMovingUnsignalled(Frame frame, SectionId section, Direction way);

    /** Whether a train that is moving on no signal has one track circuit behind it, as it stands on another. */
    boolean isBehind(Frame frame, CircuitId circuit, CircuitId other);

    /** Whether this box has sent a train into a section on a permit. */
    boolean hasSentIn(Frame frame, SectionId section);

    boolean mayStillTake(Frame frame, Route route);

    /** Whether a driver who is being held has said that one end of his train is on a track circuit. */
    boolean isSaidToStandOn(Frame frame, CircuitId circuit);

    /** Whether whatever stands on a route has promised to stay, so that the signaller may have the rest of it back. */
    boolean mayGiveUp(Frame frame, Route route);

    /** Whether what is occupied on a route shows only a train that has overrun another signal, and is at a stand. */
    boolean isFouledByOverrun(Frame frame, Route route, List<CircuitId> occupied);

    boolean isShared(Frame frame, CircuitId berth);

    /** The train that was called on, if this signal is at its end of a line that two trains share. */
    @Nullable
    Headcode secondTrainAt(Frame frame, SignalId signal);

    Movement asDescribed(Frame frame, SectionId section, Movement movement);

    // What they make of what the interlocking sees.

    List<Effect> onOccupied(Frame frame, CircuitId circuit);

    List<Effect> onRouteEntered(Frame frame, Route route);

    List<Effect> onTrainEntering(Frame frame, TrainEntering entering);

    List<Effect> onArrival(Frame frame, SectionId section, InterlockingState.Hold hold);

    Effect onPointsMoved(Frame frame, Effect pointsCalled);

    // Their own part of the node.

    Decision decide(Frame frame, Command command);

    Decision hear(Frame frame, Event event);

    BiFunction<Reminders, Event, Reminders> historyAt(BoxId box);

    List<Effect> consequences(Frame frame);

    Stream<Timer> timers(Frame frame);
}
