package dev.lineclear.rules.procedure.internal.movement;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;

/** Checks that no open incident keeps a train where it is. */
public final class HeldTrains {

    private HeldTrains() {}

    public static Guards mayMove(Frame frame, Headcode train) {
        return StationAssistance.allowsMoving(frame, train)
                .andEach(
                        Case.all(frame),
                        incident -> incident.assured().contains(train) || train.equals(incident.train())
                                ? incident.procedure().allowsMoving(incident, train)
                                : Guards.MET)
                .andEach(
                        DriverOrders.around(frame, train),
                        incident -> Guards.MET.andEach(
                                PermitRecords.in(frame, incident.opened().section()),
                                permit -> incident.require(
                                        permit.train().equals(train)
                                                || !PermitRecords.joinsTrain(frame, permit)
                                                || isSentAfter(incident, train, permit),
                                        Clause.ASSISTANCE,
                                        () -> train + " must not move while " + PermitRecords.describe(permit))));
    }

    /** A second train is let in to assist once the first has promised to stay, and keeps its authority as it goes in. */
    private static boolean isSentAfter(Case incident, Headcode train, Permit first) {
        return incident.assured().contains(first.train())
                && !incident.assured().contains(train)
                && PermitRecords.in(incident.frame(), first.section()).stream()
                        .dropWhile(permit -> !permit.equals(first))
                        .anyMatch(own -> own.train().equals(train)
                                && own.stage() == PermitStage.ENTERED
                                && PermitRecords.joinsTrain(incident.frame(), own));
    }
}
