package dev.lineclear.proof.search;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.safety.LogInvariants;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.proof.search.SearchInput.Heard;
import dev.lineclear.proof.search.SearchInput.Ticked;
import dev.lineclear.rules.Signalling;
import dev.lineclear.runtime.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What each cause makes of each state of a node or of the ground. Nodes, states, causes and links are all known by number,
 * and the ground's number follows the last node's. Nodes are deterministic, so each transition is worked out once.
 */
final class Transitions {

    record Sent(int link, int message) {}

    /**
     * A step with its parts numbered.
     *
     * @param events those that concern a log invariant
     * @param permissions the events that give or end one
     */
    record Transition(
            int state, List<Sent> sent, List<Event> events, List<Event> permissions, Optional<Violation> violation) {}

    private record Key(int node, int state, int cause) {
        @Override
        public int hashCode() {
            return (state * 1021 + cause) * 7 + node;
        }
    }

    final ValueNumbering<List<NodeId>> links = new ValueNumbering<>();
    final ValueNumbering<Object> states = new ValueNumbering<>();
    final ValueNumbering<SearchInput> causes = new ValueNumbering<>();

    private final Study study;
    private final List<Node<?>> nodes;
    private final List<NodeId> ids = new ArrayList<>();
    private final Map<Key, Optional<Transition>> known = new HashMap<>();
    private final Map<Integer, List<Integer>> ticks = new HashMap<>();

    Transitions(Study study) {
        this.study = study;
        nodes = Signalling.nodes(study.layout());
        for (Node<?> node : nodes) {
            ids.add(node.id());
            node.wiredTo().forEach(from -> links.of(List.of(from, node.id())));
            if (node.wiredTo().contains(NodeId.WORLD)) {
                links.of(List.of(node.id(), NodeId.WORLD));
            }
        }
        ids.add(NodeId.WORLD);
    }

    /** In order of number. */
    List<NodeId> ids() {
        return ids;
    }

    int initialState(int node) {
        return states.of(
                node == nodes.size()
                        ? AbstractWorld.EMPTY
                        : requireNonNull(nodes.get(node).initial()));
    }

    /** The causes that run a node's timers out. */
    List<Integer> ticks(int node, int state) {
        return ticks.computeIfAbsent(
                state,
                unseen -> Step.ticks(nodes.get(node), states.get(state)).stream()
                        .map(until -> causes.of(new Ticked(until)))
                        .toList());
    }

    /** Nothing, if the step would go beyond the bounds. */
    Optional<Transition> of(int node, int state, int cause) {
        return known.computeIfAbsent(
                new Key(node, state, cause),
                unseen -> numbered(
                        node,
                        states.get(state) instanceof AbstractWorld world
                                ? causes.get(cause).onGround(study.layout(), world)
                                : causes.get(cause).at(nodes.get(node), states.get(state))));
    }

    private Optional<Transition> numbered(int node, Step step) {
        List<Event> events = step.effects().stream().map(Effect::event).toList();
        if (!events.stream().allMatch(study.bounds()::admit) || !study.bounds().admitState(step.state())) {
            return Optional.empty();
        }
        List<Sent> sent = step.effects().stream()
                .filter(effect -> effect.to() != null
                        && (!effect.to().equals(NodeId.WORLD) || WorldTransition.heeds(effect.event())))
                .map(effect -> new Sent(
                        links.of(List.of(ids.get(node), requireNonNull(effect.to()))),
                        causes.of(new Heard(ids.get(node), effect.event(), false))))
                .toList();
        int seen = states.size();
        int number = states.of(step.state());
        return Optional.of(new Transition(
                number,
                sent,
                events.stream().filter(LogInvariants::concern).toList(),
                events.stream().filter(Permissions::concern).toList(),
                number < seen || node == nodes.size() ? Optional.empty() : checkRestart(node, step.state())));
    }

    /** A restart is a state stored and read back, so every state must survive that unchanged. */
    private Optional<Violation> checkRestart(int node, Object state) {
        return Json.MAPPER.readValue(Json.write(state), state.getClass()).equals(state)
                ? Optional.empty()
                : Optional.of(new Violation(
                        Violation.Invariant.REPLAY_GIVES_THE_LIVE_STATE, ids.get(node) + " would come back changed"));
    }
}
