package dev.lineclear.rules.procedure.internal.movement;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.event.ProcedureEvent.OverrunCleared;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Reservation;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SetBacks;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.incident.SignalPassing;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import java.util.ArrayList;
import java.util.List;

/** Follows an authorised wrong-direction movement. Its track and points are kept until the driver has finished with them. */
public final class SetBackProgress {

    private SetBackProgress() {}

    /** What is left of a movement that has been authorised: the track circuits that the train has yet to reach. */
    public static Move underWay(Frame frame, DriverInstructed move) {
        Route route = SetBacks.routeOf(frame, move);
        List<CircuitId> ahead = SetBacks.isDrawingUp(move)
                ? Copies.minus(
                        kept(frame, move).circuits(), circuit -> !frame.state().isClear(circuit))
                : Copies.joined(List.of(frame.layout().berthOf(route.entry())), route.circuits()).stream()
                        .takeWhile(frame.state()::isClear)
                        .toList();
        return new Move(
                Move.Way.SET_BACK,
                null,
                requireNonNull(move.direction()),
                null,
                ahead,
                null,
                ClearingPoint.NONE,
                null,
                null,
                Proceeding.groundsOf(frame, move.train()));
    }

    public static List<Reservation> reservations(Frame frame) {
        return SetBacks.inProgress(frame).stream()
                .map(move -> {
                    Route route = SetBacks.routeOf(frame, move);
                    return new Reservation(
                            kept(frame, move),
                            move.train(),
                            null,
                            null,
                            Clause.SIGNAL_ON_FIRST.at(frame.layout(), route.entry()),
                            move.train()
                                    + (SetBacks.isDrawingUp(move)
                                            ? " is drawing up to the next signal"
                                            : " is setting back behind " + route.entry()));
                })
                .toList();
    }

    /** The driver has taken the authority, so a train with a permit counts as having entered. */
    public static List<Effect> begun(Frame frame, DriverInstructed move) {
        return move.section() == null || move.direction() == null
                ? List.of()
                : PermitStages.held(frame, move.section(), move.direction(), move.train()).stream()
                        .filter(permit -> permit.stage() == PermitStage.BRIEFED)
                        .map(permit -> PermitRecords.at(PermitRecords.host(frame, permit), permit, PermitStage.ENTERED))
                        .toList();
    }

    /** The report names the signal only if the train has got behind it. */
    public static List<Effect> done(Frame frame, DriverInstructed move, DriverReported report) {
        if (move.instruction() != Instruction.SET_BACK || report.signal() == null) {
            return List.of();
        }
        Route route = SetBacks.routeOf(frame, move);
        List<Effect> effects = new ArrayList<>(
                route.section() == null
                        ? List.of()
                        : SignalPassing.cameIn(frame, route.section(), requireNonNull(move.direction())));
        if (OverrunProtection.of(frame, move.train()).contains(new Overrun(move.train(), route.entry()))) {
            effects.add(Effect.log(new OverrunCleared(move.train(), route.entry())));
        }
        if (!requireNonNull(move.way()).wholePath()) {
            effects.add(Effect.log(new Described(move.train(), frame.layout().berthOf(route.entry()), null)));
        }
        return effects;
    }

    private static ClearingPoint kept(Frame frame, DriverInstructed move) {
        Route route = SetBacks.routeOf(frame, move);
        return SetBacks.isDrawingUp(move)
                ? DrawingUp.trackOf(frame, requireNonNull(move.way()).path())
                : SettingBack.withLine(
                        frame,
                        route,
                        Heading.backOver(requireNonNull(move.way()).path().stream()
                                .takeWhile(back -> !back.reversed()
                                        .equals(frame.layout()
                                                .signal(route.entry())
                                                .heading()))
                                .filter(back -> !route.path().contains(back.reversed()))
                                .toList()));
    }
}
