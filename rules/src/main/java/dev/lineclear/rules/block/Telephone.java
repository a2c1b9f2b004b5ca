package dev.lineclear.rules.block;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;

/** The box's telephone. Every call goes through the exchange, which is in the world, and is entered at both ends. */
final class Telephone {
    private Telephone() {}

    static Decision call(BoxId box, BlockCommand.Telephone call) {
        return Decision.done(Effect.send(NodeId.WORLD, new Telephoned(box, call.to(), call.train(), call.text())));
    }

    static Decision answer(Telephoned call) {
        return Decision.done(Effect.log(call));
    }
}
