package dev.lineclear.rules.procedure.internal.movement;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.LineUnshared;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.ArrayList;
import java.util.List;

/** A platform or goods line on which a second train has been called on behind the first. */
public final class SharedLines {
    private SharedLines() {}

    /** The first train makes no movement of any kind until the second has stopped. */
    public static List<Hold> holdsOn(Frame frame, Move move) {
        Route route = move.route();
        List<Hold> holds = new ArrayList<>();
        for (CalledOn called : frame.reminders().all(CalledOn.class)) {
            boolean fromThere = (move.way() == Move.Way.SET_BACK || route == null)
                    ? move.circuits().contains(called.trackCircuit())
                            && move.train() != null
                            && !called.train().equals(move.train())
                    : frame.layout().berthOf(route.entry()).equals(called.trackCircuit());
            if (fromThere && DriverOrders.isWaitingFor(frame, called.train(), Instruction.CALL_ON)) {
                holds.add(Hold.of(
                        Hold.Kind.TRAIN,
                        require(
                                false,
                                Clause.PERMISSIVE_PLATFORM.at(
                                        frame.layout(),
                                        frame.layout().route(called.route()).entry()),
                                () -> called.train() + " has been called on, and has not yet stopped")));
            }
        }
        return holds;
    }

    /** Once either train has drawn clear, the line holds one again, and its berth shows that one. */
    public static List<Effect> consequences(Frame frame) {
        for (CalledOn called : frame.reminders().all(CalledOn.class)) {
            CircuitId line = called.trackCircuit();
            boolean settled = !DriverOrders.isWaitingFor(frame, called.train(), Instruction.CALL_ON)
                    && frame.state().routes().entrySet().stream()
                            .noneMatch(locked -> !locked.getValue().drawnClear()
                                    && frame.layout()
                                            .berthOf(frame.layout()
                                                    .route(locked.getKey())
                                                    .entry())
                                            .equals(line));
            if (settled && (SectionEnds.hasLeft(frame, called) || frame.state().isClear(line))) {
                return List.of(Effect.log(new LineUnshared(line)));
            }
            if (settled
                    && called.purpose() != Sharing.ASSISTING
                    && !frame.state().descriptions().containsKey(line)) {
                return List.of(
                        Effect.log(new Described(called.train(), line, null)), Effect.log(new LineUnshared(line)));
            }
        }
        return List.of();
    }
}
