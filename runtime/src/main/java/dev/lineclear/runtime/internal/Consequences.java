package dev.lineclear.runtime.internal;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Node;
import java.util.List;
import java.util.function.BiFunction;

/** The loop that brings a node to rest after an input. The hosts and the exhaustive search share it. */
public final class Consequences {

    /** A node whose consequences never end has a fault in its rules. */
    private static final int MAX_STEPS = 100_000;

    private Consequences() {}

    /**
     * Asks the node what follows from its state, until nothing does.
     *
     * @param apply applies some effects to a state, and returns the state after them
     */
    public static <S> S follow(Node<S> node, S from, RailwayTime now, BiFunction<S, List<Effect>, S> apply) {
        S state = from;
        for (int step = 0; step < MAX_STEPS; step++) {
            List<Effect> next = node.consequences(state, now);
            if (next.isEmpty()) {
                return state;
            }
            state = apply.apply(state, next);
        }
        throw new IllegalStateException(node.id() + " does not come to rest");
    }
}
