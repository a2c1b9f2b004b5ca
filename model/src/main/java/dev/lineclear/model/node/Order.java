package dev.lineclear.model.node;

import java.time.Instant;

/**
 * A command on its way to a node.
 *
 * @param id the same for every retry, so that the command acts once
 * @param deadline wall time, after which the command is never decided
 */
public record Order(String id, NodeId node, String actor, Instant deadline, Command command) {
    /** The actor of the automatic signaller's commands. */
    public static final String AUTOMATIC = "automatic";

    /** Begins the id of a command whose sender chose it, and may retry long afterwards. */
    public static final String KEYED = "key:";
}
