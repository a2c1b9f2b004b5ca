package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.node.Command;
import org.jspecify.annotations.Nullable;

/**
 * A command that the automatic signaller wants to give.
 *
 * @param grant the train that it would send somewhere, which must be allowed for until the answer is in
 */
public record Move(BoxId box, Command command, @Nullable Grant grant) {
    /** A train is to be given this route. */
    public record Grant(int train, RouteId route) {}

    static Move of(BoxId box, Command command) {
        return new Move(box, command, null);
    }
}
