package dev.lineclear.model.node;

import dev.lineclear.model.RailwayTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One part of the railway that keeps its own log: a box's block working, its interlocking, or the world. It is a deterministic state machine, and the same object serves live running, simulation and proof.
 *
 * @param <S> the state: an immutable record that can be written as JSON
 */
public interface Node<S> {
    NodeId id();

    /** The nodes whose messages this one must hear. */
    Set<NodeId> wiredTo();

    S initial();

    /** Whether it has {@link Event.Unlogged} events, so that its state must be stored with every commit. */
    default boolean hasUnloggedEvents() {
        return false;
    }

    /** Says what an input leads to. Changes nothing. */
    Decision decide(S state, Input input);

    /** The only thing that changes state. Recovery replays events and never decides again. */
    S evolve(S state, Event event);

    /**
     * The next thing that follows from the state alone, such as a signal going back behind a train. The host asks
     * after every input, until nothing does.
     */
    default List<Effect> consequences(S state, RailwayTime now) {
        return List.of();
    }

    /** When the earliest timer runs out. A tick before then changes nothing, so a host may leave it out. */
    default Optional<RailwayTime> nextDue(S state) {
        return Optional.empty();
    }

    /** The same, leaving out whatever also waits for real time to pass. A live clock runs on past those. */
    default Optional<RailwayTime> nextDueByRailwayTime(S state) {
        return nextDue(state);
    }
}
