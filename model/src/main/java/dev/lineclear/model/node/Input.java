package dev.lineclear.model.node;

import dev.lineclear.model.RailwayTime;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that can reach a node. Time comes in this way too, so that rules never read a clock. */
public sealed interface Input {
    RailwayTime now();

    /** A command, with the name of whoever gave it and the real time. */
    record Ordered(
            RailwayTime now,
            Command command,
            String actor,
            long wallMillis,
            @Nullable String actorId) implements Input {
        public Ordered(RailwayTime now, Command command, String actor, long wallMillis) {
            this(now, command, actor, wallMillis, null);
        }

        public Ordered(RailwayTime now, Command command, String actor) {
            this(now, command, actor, 0);
        }
    }

    /**
     * A message from another node.
     *
     * @param overdue the message answers a command that is waiting here, and that command's deadline has passed
     */
    record News(RailwayTime now, NodeId from, Event event, boolean overdue) implements Input {}

    /**
     * Railway time has reached {@code now}, and every earlier report from the track has been delivered.
     *
     * @param silent the nodes that the host has not heard from lately
     */
    record Tick(RailwayTime now, Set<NodeId> silent, long wallMillis) implements Input {

        public Tick(RailwayTime now, Set<NodeId> silent) {
            this(now, silent, 0);
        }
    }
}
