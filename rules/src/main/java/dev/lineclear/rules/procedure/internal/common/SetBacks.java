package dev.lineclear.rules.procedure.internal.common;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.rules.interlocking.Frame;
import java.util.List;

/** Finds the wrong-direction movements that are in progress, and the track that each takes. */
public final class SetBacks {

    private SetBacks() {}

    public static List<DriverInstructed> inProgress(Frame frame) {
        return DriverOrders.told(frame, Instruction.SET_BACK);
    }

    public static Route routeOf(Frame frame, DriverInstructed move) {
        return frame.layout().route(requireNonNull(move.way()).route());
    }

    public static boolean touches(Frame frame, DriverInstructed move, Section section) {
        Route route = routeOf(frame, move);
        return !isDrawingUp(move)
                && (section.id().equals(route.section())
                        || section.tracks()
                                .contains(frame.layout()
                                        .signal(route.entry())
                                        .heading()
                                        .track()));
    }

    public static boolean isDrawingUp(DriverInstructed move) {
        return move.signal() == null;
    }
}
