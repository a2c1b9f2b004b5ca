package dev.lineclear.rules.procedure.internal.protection;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Closure;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.movement.HeldTrains;
import dev.lineclear.rules.procedure.internal.movement.SharedLines;
import dev.lineclear.rules.procedure.internal.permit.OverlapsInSection;
import dev.lineclear.rules.procedure.internal.permit.PermitChecks;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import dev.lineclear.rules.procedure.internal.working.LentStaff;
import java.util.ArrayList;
import java.util.List;

/** Gathers the holds that the procedures declare. None of them knows how a train is being moved, so each binds every way. */
public final class Hazards {
    private Hazards() {}

    public static List<Hold> to(Frame frame, Move move) {
        List<Hold> holds = new ArrayList<>(closedSection(frame, move));
        Case.all(frame).forEach(incident -> holds.addAll(incident.procedure().holdsOn(incident, move)));
        holds.addAll(LentStaff.holdsOn(frame, move));
        holds.addAll(ApproachRestrictions.holdsOn(frame, move));
        holds.addAll(OverrunProtection.holdsOn(frame, move));
        holds.addAll(SharedLines.holdsOn(frame, move));
        holds.addAll(OverlapsInSection.holdsOn(frame, move));
        holds.addAll(trainItself(frame, move));
        holds.addAll(Closure.holdsOn(frame, move));
        return holds;
    }

    private static List<Hold> closedSection(Frame frame, Move move) {
        SectionId into = move.into();
        Permit permit = move.grounds().permit();
        if (into == null) {
            return List.of();
        }
        if (permit != null && permit.section().equals(into)) {
            return List.of(Hold.of(
                            Hold.Kind.CLOSED_SECTION,
                            move.way() == Move.Way.PERMIT
                                    ? PermitChecks.of(frame, permit)
                                    : PermitStages.mayEnter(frame, permit))
                    .in(into));
        }
        return Case.in(frame, into).stream()
                .map(incident -> incident.hold(
                        Hold.Kind.CLOSED_SECTION, incident.procedure().allowsTrains(incident)))
                .toList();
    }

    /** An incident may keep a train from being signalled on, or from being told to move. */
    private static List<Hold> trainItself(Frame frame, Move move) {
        List<Hold> holds = new ArrayList<>();
        Route route = move.routeAhead();
        if (route != null) {
            for (Case incident : Case.all(frame)) {
                Procedure procedure = incident.procedure();
                holds.add(incident.hold(
                        Hold.Kind.TRAIN,
                        procedure
                                .allowsRoute(incident, route)
                                .and(() -> move.way() == Move.Way.SIGNAL
                                        ? procedure.allowsSignal(incident, route)
                                        : Guards.MET)));
            }
        }
        Headcode train = move.train();
        if (train != null && move.way() != Move.Way.PERMIT) {
            holds.add(Hold.of(Hold.Kind.TRAIN, HeldTrains.mayMove(frame, train)));
        }
        return holds;
    }
}
