package dev.lineclear.runtime.host;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.runtime.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a command's answer, so that a retry gets the same one.
 *
 * @param fingerprint of the command, to notice an id that is used again for another
 */
public record Receipt(
        String id,
        NodeId node,
        int fingerprint,
        Outcome outcome,
        @Nullable Refusal refusal,
        long sequence,
        RailwayTime time) {
    public static Receipt of(Answer answer) {
        Order order = answer.order();
        int fingerprint = order.id().startsWith(Order.KEYED) ? fingerprintOf(order.command()) : 0;
        return new Receipt(
                order.id(),
                order.node(),
                fingerprint,
                answer.outcome(),
                answer.refusal(),
                answer.sequence(),
                answer.time());
    }

    public static int fingerprintOf(Command command) {
        return Json.write(command).hashCode();
    }
}
