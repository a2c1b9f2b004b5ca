package dev.lineclear.runtime.host;

import dev.lineclear.model.event.WorldEvent.ClockSet;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import java.util.Set;

/** A stand-in for the simulator's node, for readers of its log that want only the clock. */
public final class ClockFace implements Node<ClockFace.Setting> {
    /** The part of the world's state that everyone may read. */
    public record Setting(ClockSet clock) {}

    @Override
    public NodeId id() {
        return NodeId.WORLD;
    }

    @Override
    public Set<NodeId> wiredTo() {
        return Set.of();
    }

    @Override
    public Setting initial() {
        return new Setting(new ClockSet(false, 1));
    }

    @Override
    public Decision decide(Setting state, Input input) {
        throw new UnsupportedOperationException("only the simulator decides for the world");
    }

    @Override
    public Setting evolve(Setting state, Event event) {
        return event instanceof ClockSet clock ? new Setting(clock) : state;
    }
}
