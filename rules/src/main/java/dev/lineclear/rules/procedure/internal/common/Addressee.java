package dev.lineclear.rules.procedure.internal.common;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.WorldEvent.HeadcodeShared;
import dev.lineclear.rules.procedure.Reminders;
import org.jspecify.annotations.Nullable;

/**
 * The train that a box is speaking to, or about.
 *
 * @param id absent unless a driver has given it, or another train has the same headcode
 */
public record Addressee(Headcode headcode, @Nullable Integer id) {
    public static Addressee of(DriverInstructed told) {
        return new Addressee(told.train(), told.trainId());
    }

    public static Addressee of(DriverReported report) {
        return new Addressee(report.train(), report.trainId());
    }

    /** A headcode with no id is enough only while no other train at the box has it. */
    public boolean is(Addressee other, Reminders known) {
        return headcode.equals(other.headcode)
                && ((id != null && other.id != null)
                        ? id.equals(other.id)
                        : !known.any(
                                HeadcodeShared.class, shared -> shared.train().equals(headcode)));
    }
}
