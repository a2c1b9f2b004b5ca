package dev.lineclear.rules.procedure.internal.permit;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.Collections;
import java.util.List;

/**
 * A train that goes to assist against the flow runs on until it finds something. If nothing is known to stand in its way,
 * that may take it on to the overlap of the signal into the section, so the box at that end holds the overlap for it.
 */
public final class OverlapsInSection {
    private OverlapsInSection() {}

    /** An automatic signal always has its overlap locked. It may go back, if no train has come up to it. */
    static Guards areFree(Case host, Permit permit) {
        Frame frame = host.frame();
        return Locking.freeOfOverlaps(frame, needed(host, permit), (signal, lock) -> {
            Route route = frame.layout().route(lock.route());
            return frame.worksAutomatically(frame.layout().signal(route.entry()))
                    && frame.areClear(route.circuits())
                    && frame.state().isClear(frame.layout().berthOf(route.entry()));
        });
    }

    public static List<Hold> holdsOn(Frame frame, Move move) {
        List<CircuitId> overlap = move.overlap().circuits();
        return frame
                .reminders()
                .all(
                        Permit.class,
                        permit -> !overlap.isEmpty()
                                && isOnItsWay(permit)
                                && !Collections.disjoint(overlap, needed(PermitRecords.host(frame, permit), permit)))
                .stream()
                .map(permit -> Hold.of(
                                Hold.Kind.MOVEMENT,
                                Guards.require(
                                        false,
                                        PermitStages.ruleOf(PermitRecords.host(frame, permit), permit),
                                        () -> PermitRecords.describe(permit)))
                        .forTrain(permit.train())
                        .inOverlap(true))
                .toList();
    }

    private static boolean isOnItsWay(Permit permit) {
        return permit.stage() == PermitStage.GIVEN
                || permit.stage() == PermitStage.BRIEFED
                || permit.stage() == PermitStage.ENTERED;
    }

    private static List<CircuitId> needed(Case host, Permit permit) {
        boolean mayArrive = PermitRecords.joinsTrain(host.frame(), permit)
                && !host.section().isWorked(permit.terms().direction())
                && !PermitRecords.isAtSender(host.frame(), permit)
                && host.assured().stream().allMatch(permit.train()::equals);
        return mayArrive ? SectionEnds.circuits(host.frame(), host.section()) : List.of();
    }
}
