package dev.lineclear.simulator.world;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.incident.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that a driver has yet to finish with.
 *
 * @param begun he has answered it, or has gone into the section that it is about
 * @param due when he will have done it, if it keeps him at a stand
 */
public record Errand(
        DriverInstructed told, boolean begun, @Nullable RailwayTime due) {
    static Errand of(DriverInstructed told) {
        return new Errand(told, false, null);
    }

    public boolean is(Instruction instruction) {
        return told.instruction() == instruction;
    }

    boolean isFor(SectionId section) {
        return section.equals(told.section());
    }

    Errand begin(@Nullable RailwayTime until) {
        return new Errand(told, true, until);
    }
}
