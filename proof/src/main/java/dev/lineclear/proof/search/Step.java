package dev.lineclear.proof.search;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.runtime.internal.Consequences;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** What one input made of a node or of the ground: its next state, and what it logged on the way. */
record Step(Object state, List<Effect> effects) {
    /** Time stands still in a search, so that a timer's due time is only its length and states can recur. */
    static final RailwayTime NOW = RailwayTime.START;

    static final RailwayTime LONG_AFTER = NOW.plus(RailwayTime.SECONDS_PER_DAY);

    @SuppressWarnings("unchecked") // A node is only ever handed back its own states.
    static <S> Step of(Node<S> node, Object from, Input input) {
        List<Effect> all = new ArrayList<>();
        BiFunction<S, List<Effect>, S> apply = (before, effects) -> {
            S state = before;
            for (Effect effect : effects) {
                state = node.evolve(state, effect.event());
            }
            all.addAll(effects);
            return state;
        };
        S decided = apply.apply((S) from, node.decide((S) from, input).effects());
        return new Step(requireNonNull(Consequences.follow(node, decided, NOW, apply)), all);
    }

    /** A tick as far as the first timer, and one long enough for all of them. */
    @SuppressWarnings("unchecked")
    static <S> List<RailwayTime> ticks(Node<S> node, Object state) {
        return node.nextDue((S) state).map(first -> List.of(first, LONG_AFTER)).orElse(List.of());
    }
}
