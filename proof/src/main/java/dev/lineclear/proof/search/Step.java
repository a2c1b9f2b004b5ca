package dev.lineclear.proof.search;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import java.util.ArrayList;
import java.util.List;

/** What one input made of a node or of the ground: its next state, and what it logged on the way. */
record Step(Object state, List<Effect> effects) {
    /** Time stands still in a search, so that a timer's due time is only its length and states can recur. */
    static final RailwayTime NOW = RailwayTime.START;

    static final RailwayTime LONG_AFTER = NOW.plus(RailwayTime.SECONDS_PER_DAY);

    private static final int MAX_EFFECTS = 100_000;

    @SuppressWarnings("unchecked") // A node is only ever handed back its own states.
    static <S> Step of(Node<S> node, Object from, Input input) {
        S state = (S) from;
        List<Effect> all = new ArrayList<>();
        List<Effect> next = node.decide(state, input).effects();
        do {
            if (all.size() > MAX_EFFECTS) {
                throw new IllegalStateException(node.id() + " does not come to rest");
            }
            for (Effect effect : next) {
                state = node.evolve(state, effect.event());
            }
            all.addAll(next);
            next = node.consequences(state, NOW);
        } while (!next.isEmpty());
        return new Step(requireNonNull(state), all);
    }

    /** A tick as far as the first timer, and one long enough for all of them. */
    @SuppressWarnings("unchecked")
    static <S> List<RailwayTime> ticks(Node<S> node, Object state) {
        return node.nextDue((S) state).map(first -> List.of(first, LONG_AFTER)).orElse(List.of());
    }
}
