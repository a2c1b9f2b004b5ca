package dev.lineclear.runtime.internal.enquiry;

import dev.lineclear.model.node.Command;
import org.jspecify.annotations.Nullable;

/**
 * Something that is wrong on the ground.
 *
 * @param kind signal, points, track-circuit, section or train
 * @param subject the id of that thing, or the train's headcode
 * @param repair the command that puts it right; absent if only a procedure can
 * @param repairAt when the technicians will have done so by themselves
 */
public record FaultInForce(
        String kind,
        String subject,
        String fault,
        @Nullable Command repair,
        @Nullable String repairAt) {
    public static final String PATH = "/faults";
}
