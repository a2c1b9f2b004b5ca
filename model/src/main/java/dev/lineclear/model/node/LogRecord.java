package dev.lineclear.model.node;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Rule;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a node writes to its log. */
public sealed interface LogRecord {
    NodeId node();

    /**
     * One event, as the register keeps it.
     *
     * @param sequence counts this node's entries from 1, without gaps
     * @param clock a Lamport clock: a cause has a lower value than its effects, at any node
     * @param command the id of the command that led to it, at this node or another
     * @param cause the message that led to it
     * @param to the node that must hear of it
     */
    @Named("entry")
    record Entry(
            NodeId node,
            long sequence,
            long clock,
            RailwayTime time,
            Instant wall,
            String actor,
            @Nullable String command,
            @Nullable Ref cause,
            @Nullable NodeId to,
            List<Rule> rules,
            Event event)
            implements LogRecord {
        public Ref ref() {
            return new Ref(node, sequence);
        }
    }

    /**
     * How a command stands.
     *
     * @param sequence the node's last entry when it gave this answer
     */
    @Named("answer")
    record Answer(Order order, Outcome outcome, @Nullable Refusal refusal, long sequence, RailwayTime time)
            implements LogRecord {
        @Override
        public NodeId node() {
            return order.node();
        }
    }

    /** The node has dealt with every message up to these, and its clock has reached this time. It may leave out a sender
     * that it has not heard from since it last said. */
    @Named("progress")
    record Progress(NodeId node, RailwayTime time, List<Ref> heard) implements LogRecord {}

    /** Points at an entry. */
    record Ref(NodeId node, long sequence) {}
}
