package dev.lineclear.model.node;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A command on its way to a node.
 *
 * @param id the same for every retry, so that the command acts once
 * @param deadline wall time, after which the command is never decided
 * @param after the id of an order that was sent just before it to the same node, and had not been answered
 * @param actorId tells the actor from anyone else of that name
 */
public record Order(
        String id,
        NodeId node,
        String actor,
        Instant deadline,
        Command command,
        @Nullable String after,
        @Nullable String actorId) {
    /** The actor of the automatic signaller's commands. */
    public static final String AUTOMATIC = "automatic";

    /** Begins the id of a command whose sender chose it, and may retry long afterwards. */
    public static final String KEYED = "key:";

    public Order(String id, NodeId node, String actor, Instant deadline, Command command) {
        this(id, node, actor, deadline, command, null);
    }

    public Order(String id, NodeId node, String actor, Instant deadline, Command command, @Nullable String after) {
        this(id, node, actor, deadline, command, after, null);
    }
}
