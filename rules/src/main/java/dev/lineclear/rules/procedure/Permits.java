package dev.lineclear.rules.procedure;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import java.util.List;

/**
 * Decides the commands for permits, by which a train gets into a section that an incident has closed. One box asks and
 * the other gives, so two that ask at once keep each other out. The driver is briefed, is authorised past the signal or
 * set back, and is reported out.
 */
public final class Permits {
    private Permits() {}

    public static List<Permit> in(Frame frame, SectionId section) {
        return PermitRecords.in(frame, section);
    }

    public static boolean isAtSender(Frame frame, Permit permit) {
        return PermitRecords.isAtSender(frame, permit);
    }

    /** The track and points that this box would have to keep for a train, if it gave the permit. */
    public static ClearingPoint wouldHold(Case host, Permit permit) {
        return PermitStages.wouldHold(host, permit);
    }
}
