package dev.lineclear.runtime.kafka;

import dev.lineclear.runtime.host.Clerk;
import dev.lineclear.runtime.host.Journal;
import java.time.Duration;
import java.time.Instant;

/**
 * The source of railway time for the node that is the clock, and so takes its time from no log. It runs on the shard's
 * own thread.
 */
public interface Pacemaker {
    /** Does nothing: the node's time comes from the world's log. */
    Pacemaker NONE = new Pacemaker() {};

    /** How long the shard may wait for input before it calls {@link #beat} again. */
    default Duration patience() {
        return Duration.ofMillis(500);
    }

    /** How long input is left to gather after a commit. */
    default Duration rest() {
        return Duration.ZERO;
    }

    /** May tick the node. Returns whether there is anything to commit, even if it logged nothing. */
    default boolean beat(Clerk<?> clerk, Instant wall) {
        return false;
    }

    /** The node's state is now durable. */
    default void committed(Journal<?> journal) {}
}
