package dev.lineclear.rules.procedure.internal;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Role;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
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
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Closure;
import dev.lineclear.rules.procedure.EquipmentFailure;
import dev.lineclear.rules.procedure.ProcedureDesk;
import dev.lineclear.rules.procedure.ProcedureHistory;
import dev.lineclear.rules.procedure.Reminders;
import dev.lineclear.rules.procedure.Reservation;
import dev.lineclear.rules.procedure.RestrictedAcceptance;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.rules.procedure.SingleLineWorking;
import dev.lineclear.rules.procedure.UnknownTrain;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.driver.DriverInstructions;
import dev.lineclear.rules.procedure.internal.driver.DriverReports;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import dev.lineclear.rules.procedure.internal.incident.SignalPassing;
import dev.lineclear.rules.procedure.internal.movement.CallingOn;
import dev.lineclear.rules.procedure.internal.movement.StationAssistance;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import dev.lineclear.rules.procedure.internal.protection.Hazards;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands each of an interlocking's questions to the procedure that it concerns. */
public final class HostedProcedures implements Procedures {
    @Override
    public List<Hold> hazardsTo(Frame frame, Move move) {
        return frame.reminders().isEmpty() ? List.of() : Hazards.to(frame, move);
    }

    @Override
    public List<Hold> keptOver(Frame frame, Move move, List<CircuitId> circuits) {
        return frame.reminders().isEmpty() ? List.of() : Reservation.holdsOn(frame, move, circuits);
    }

    @Override
    public Grounds groundsToSignal(Frame frame, Route route) {
        return Restrictions.signalledPermit(frame, route)
                .map(permit -> Grounds.NONE.with(permit).waiving(Hold.Kind.UNRELEASED_SECTION))
                .orElse(Grounds.NONE);
    }

    @Override
    public Guards unlessLent(Frame frame, SectionId section, Guards locked) {
        return AssistingTrains.freesClearingPoint(frame, section)
                ? Guards.MET
                : AssistingTrains.citedFor(frame, section, locked);
    }

    @Override
    public Guards allowCommand(Frame frame, Command command) {
        return Closure.isOpen(frame.layout(), frame.box(), command.role() != Role.LINESIDE && Closure.isClosed(frame));
    }

    @Override
    public Guards allowAccepting(Frame frame, SectionId section) {
        return Restrictions.ofAccepting(frame, section);
    }

    @Override
    public Guards allowArrival(Frame frame, SectionId section) {
        return Restrictions.ofArrival(frame, section);
    }

    @Override
    public Guards allowClearing(Frame frame, Signal signal) {
        return signal.isStop() ? Restrictions.ofFailure(frame, signal.id()) : Restrictions.ofDistant(frame, signal);
    }

    @Override
    public Guards allowRestoring(Frame frame, Signal signal) {
        return Restrictions.ofRestoring(frame, signal);
    }

    @Override
    public Guards allowGroundFrame(Frame frame, PointsId points, boolean release) {
        return release ? Restrictions.ofReleasing(frame, points) : SingleLineWorking.allowsLocking(frame, points);
    }

    @Override
    public Guards leavePointsFree(Frame frame, PointsId points) {
        return Reservation.leavePointsFree(frame, points);
    }

    @Override
    public Guards leaveTrackFree(Frame frame, List<CircuitId> circuits) {
        return Reservation.areFree(frame, circuits, kept -> false);
    }

    @Override
    public boolean acceptsOnlyToHome(Frame frame, SectionId section) {
        return RestrictedAcceptance.isAgreed(frame, section);
    }

    @Override
    public boolean suspendWatch(Frame frame, SectionId section) {
        return AssistingTrains.suspendsWatch(frame, section);
    }

    @Override
    public boolean mayMoveUnsignalled(Frame frame, SectionId section) {
        return Case.in(frame, section).stream()
                .filter(incident -> incident.procedure().allowsReturn(incident))
                .anyMatch(incident -> incident.procedure().isEmergency()
                        || !incident.findings().isEmpty()
                        || !incident.permits().isEmpty());
    }

    @Override
    public boolean mayMoveUnsignalled(Frame frame, CircuitId circuit) {
        return !frame.reminders().isEmpty()
                && Reservation.all(frame).stream()
                        .anyMatch(kept ->
                                kept.train() != null && kept.track().circuits().contains(circuit));
    }

    @Override
    public boolean isMovingUnsignalled(Frame frame, SectionId section, Direction way) {
        return Case.in(frame, section).stream()
                .anyMatch(incident -> (incident.kind() == IncidentKind.WITHOUT_AUTHORITY && incident.direction() == way)
                        || incident.findings().stream()
                                .anyMatch(noted -> noted.finding() == Finding.MOVING_AGAIN && noted.direction() == way)
                        || incident.permits().stream()
                                .anyMatch(permit -> permit.stage() == PermitStage.ENTERED
                                        && permit.terms().direction() == way));
    }

    @Override
    public boolean isBehind(Frame frame, CircuitId circuit, CircuitId other) {
        return OverrunProtection.isBehind(frame, circuit, other);
    }

    @Override
    public boolean isSaidToStandOn(Frame frame, CircuitId circuit) {
        return DriverReports.isSaidToStandOn(frame, circuit);
    }

    @Override
    public boolean mayStillTake(Frame frame, Route route) {
        return DriverInstructions.mayStillTake(frame, route);
    }

    @Override
    public boolean isShared(Frame frame, CircuitId berth) {
        return CallingOn.isShared(frame, berth);
    }

    @Override
    public @Nullable Headcode secondTrainAt(Frame frame, SignalId signal) {
        return frame.reminders().isEmpty() ? null : SectionEnds.secondTrainAt(frame, signal);
    }

    @Override
    public Movement asDescribed(Frame frame, SectionId section, Movement movement) {
        return EquipmentFailure.asDescribed(frame, section, movement);
    }

    @Override
    public List<Effect> onOccupied(Frame frame, CircuitId circuit) {
        return OverrunProtection.detected(frame, circuit);
    }

    @Override
    public List<Effect> onRouteEntered(Frame frame, Route route) {
        return SignalPassing.of(frame, route);
    }

    @Override
    public List<Effect> onTrainEntering(Frame frame, TrainEntering entering) {
        return UnknownTrain.flag(frame, entering);
    }

    @Override
    public List<Effect> onArrival(Frame frame, SectionId section, InterlockingState.Hold hold) {
        return IncidentRecords.afterArrival(frame, section, hold);
    }

    @Override
    public Effect onPointsMoved(Frame frame, Effect pointsCalled) {
        return OverrunProtection.diverting(frame, pointsCalled);
    }

    @Override
    public Decision decide(Frame frame, Command command) {
        return ProcedureDesk.weigh(frame, command);
    }

    @Override
    public Decision hear(Frame frame, Event event) {
        return ProcedureDesk.heard(frame, event);
    }

    @Override
    public BiFunction<Reminders, Event, Reminders> historyAt(BoxId box) {
        return new ProcedureHistory(box)::evolve;
    }

    @Override
    public List<Effect> consequences(Frame frame) {
        return ProcedureDesk.consequences(frame);
    }

    @Override
    public Stream<Timer> timers(Frame frame) {
        return ProcedureDesk.timers(frame);
    }

    @Override
    public boolean mayGiveUp(Frame frame, Route route) {
        return StationAssistance.mayGiveUp(frame, route);
    }

    @Override
    public boolean isFouledByOverrun(Frame frame, Route route, List<CircuitId> occupied) {
        return OverrunProtection.fouls(frame, route, occupied);
    }

    @Override
    public Guards allowPlacing(Frame frame, CircuitId circuit) {
        List<Reservation> overruns = OverrunProtection.reservations(frame);
        return Reservation.areFree(
                frame,
                List.of(circuit),
                kept -> overruns.contains(kept)
                        && kept.train() != null
                        && DriverOrders.standing(frame, kept.train()).isPresent());
    }

    @Override
    public Guards allowRemoving(Frame frame, CircuitId circuit) {
        return Reservation.areFree(frame, List.of(circuit), OverrunProtection.reservations(frame)::contains)
                .and(() -> OverrunProtection.leavesNoTailOn(frame, circuit));
    }

    @Override
    public boolean hasSentIn(Frame frame, SectionId section) {
        return !frame.reminders().isEmpty() && PermitStages.hasSentIn(frame, section);
    }
}
