package dev.lineclear.proof.search;

import dev.lineclear.model.Copies;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.safety.LogInvariants;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.proof.scenario.Actions;
import dev.lineclear.proof.scenario.Honesty;
import dev.lineclear.proof.search.SearchInput.Given;
import dev.lineclear.proof.search.SearchInput.Heard;
import dev.lineclear.proof.search.SearchInput.Moved;
import dev.lineclear.proof.search.SearchInput.Ticked;
import dev.lineclear.proof.search.Transitions.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Everything that can happen next. A position is a row of numbers: each node's state, the ground, what the log
 * invariants remember, the permissions that stand, and then the messages waiting on each link.
 */
final class Moves {
    interface Visitor {
        void visit(int[] next, int node, int cause, Optional<Violation> violation);
    }

    private final Study study;
    private final Transitions transitions;
    private final List<NodeId> ids;
    private final int ground;
    private final int ledger;
    private final int permitted;
    private final int firstLink;
    private final ValueNumbering<List<NodeId>> links;
    private final ValueNumbering<SearchInput> causes;
    private final ValueNumbering<LogInvariants> ledgers = new ValueNumbering<>();
    private final ValueNumbering<Permissions> permissions = new ValueNumbering<>();
    private final ValueNumbering<List<Integer>> queues = new ValueNumbering<>();
    private final GroundVerdicts verdicts;
    private final Map<Integer, Integer> overdue = new HashMap<>();
    private final List<int[]> prompts = new ArrayList<>();

    Moves(Study study) {
        this.study = study;
        transitions = new Transitions(study);
        ids = transitions.ids();
        links = transitions.links;
        causes = transitions.causes;
        verdicts = new GroundVerdicts(study, transitions.states, permissions);
        ground = ids.indexOf(NodeId.WORLD);
        ledger = ground + 1;
        permitted = ledger + 1;
        firstLink = permitted + 1;
        study.commands().forEach(words -> prompts.add(command(words)));
        IntStream.range(0, Study.TRAINS).forEach(train -> prompts.add(new int[] {ground, causes.of(new Moved(train))}));
    }

    private int[] command(String words) {
        Actions.Action action = Actions.read(words, study.layout());
        return new int[] {
            ids.indexOf(action.command().decidedBy(action.box())),
            causes.of(new Given(words, action.command(), Honesty.saidToBeEmpty(action.command(), study.layout())))
        };
    }

    /** A line of an opening may also move a train one step, or let every timer run out. */
    private List<int[]> prompts(String words, int[] position) {
        if (words.equals("time passes")) {
            return IntStream.range(0, ground)
                    .filter(node -> ids.get(node).kind() == NodeId.Kind.INTERLOCKING)
                    .mapToObj(node -> new int[] {node, causes.of(new Ticked(Step.LONG_AFTER))})
                    .toList();
        }
        List<String> moves = ground(position).trains().stream()
                .map(train -> train.headcode() + " moves")
                .toList();
        return List.of(
                moves.contains(words)
                        ? new int[] {ground, causes.of(new Moved(moves.indexOf(words)))}
                        : command(words));
    }

    /** The trains are in place, and every message has arrived. */
    int[] opening() {
        int[] start = new int[firstLink + links.size()];
        Arrays.fill(start, queues.of(List.of()));
        IntStream.rangeClosed(0, ground).forEach(node -> start[node] = transitions.initialState(node));
        start[ledger] = ledgers.of(LogInvariants.START);
        start[permitted] = permissions.of(Permissions.NONE);
        Visitor keep = (next, node, cause, violation) -> System.arraycopy(next, 0, start, 0, start.length);
        IntStream.range(0, ground).forEach(node -> apply(start, node, causes.of(new Ticked(Step.NOW)), -1, keep));
        for (String words : study.opening()) {
            prompts(words, start).forEach(prompt -> apply(start, prompt[0], prompt[1], -1, keep));
            for (int link = 0; inFlight(start) > 0; link = (link + 1) % links.size()) {
                if (!waiting(start, link).isEmpty()) {
                    apply(
                            start,
                            ids.indexOf(links.get(link).get(1)),
                            waiting(start, link).get(0),
                            link,
                            keep);
                }
            }
        }
        verdicts.startSearch();
        return start;
    }

    void from(int[] position, Visitor visitor) {
        boolean[] behind = new boolean[ids.size()];
        for (int link = 0; link < links.size(); link++) {
            if (!waiting(position, link).isEmpty()) {
                int node = ids.indexOf(links.get(link).get(1));
                int message = waiting(position, link).get(0);
                behind[node] |= links.get(link).get(0).equals(NodeId.WORLD);
                apply(position, node, message, link, visitor);
                int late = overdue.computeIfAbsent(message, this::asOverdue);
                if (node != ground
                        && !transitions
                                .of(node, position[node], late)
                                .equals(transitions.of(node, position[node], message))) {
                    apply(position, node, late, link, visitor);
                }
            }
        }
        if (inFlight(position) > study.bounds().inFlight()) {
            return;
        }
        for (int[] prompt : prompts) {
            if (!(causes.get(prompt[1]) instanceof Given given)
                    || given.saysIsEmpty().isEmpty()
                    || ground(position).trains().stream()
                            .noneMatch(train -> given.saysIsEmpty().stream().anyMatch(train::isOn))) {
                apply(position, prompt[0], prompt[1], -1, visitor);
            }
        }
        for (int node = 0; node < ground; node++) {
            // Time comes in the world's log, and never overtakes a report from the track.
            // A block node's only timer raises an alarm, which changes nothing that is searched.
            for (int tick : behind[node] || ids.get(node).kind() == NodeId.Kind.BLOCK
                    ? List.<Integer>of()
                    : transitions.ticks(node, position[node])) {
                apply(position, node, tick, -1, visitor);
            }
        }
    }

    private int asOverdue(int message) {
        Heard heard = (Heard) causes.get(message);
        return causes.of(new Heard(heard.from(), heard.event(), true));
    }

    private List<Integer> waiting(int[] position, int link) {
        return queues.get(position[firstLink + link]);
    }

    private int inFlight(int[] position) {
        int messages = 0;
        for (int link = 0; link < links.size(); link++) {
            messages += waiting(position, link).size();
        }
        return messages;
    }

    private void apply(int[] position, int node, int cause, int overLink, Visitor visitor) {
        Transition outcome = transitions.of(node, position[node], cause).orElse(null);
        if (outcome == null
                || (overLink < 0
                        && outcome.state() == position[node]
                        && outcome.sent().isEmpty()
                        && outcome.events().isEmpty()
                        && outcome.permissions().isEmpty())) {
            return;
        }
        int[] next = position.clone();
        next[node] = outcome.state();
        if (overLink >= 0) {
            next[firstLink + overLink] = queues.of(
                    waiting(next, overLink).subList(1, waiting(next, overLink).size()));
        }
        outcome.sent()
                .forEach(sent -> next[firstLink + sent.link()] =
                        queues.of(Copies.plus(waiting(next, sent.link()), sent.message())));
        LogInvariants remembered = ledgers.get(next[ledger]);
        Optional<Violation> violation = Optional.empty();
        for (Event event : outcome.events()) {
            violation = violation.isPresent() ? violation : remembered.check(ids.get(node), event);
            remembered = remembered.after(ids.get(node), event);
            next[ledger] = ledgers.of(remembered);
        }
        for (Event entry : outcome.permissions()) {
            next[permitted] = permissions.of(permissions.get(next[permitted]).after(ids.get(node), entry));
        }
        boolean judged = next[ground] == position[ground] && next[permitted] == position[permitted];
        visitor.visit(
                next,
                node,
                cause,
                violation
                        .or(outcome::violation)
                        .or(() -> judged ? Optional.empty() : verdicts.of(next[ground], next[permitted])));
    }

    /** The study's milestones that no position has shown so far. */
    List<String> unreached() {
        return verdicts.unreached();
    }

    AbstractWorld ground(int[] position) {
        return (AbstractWorld) transitions.states.get(position[ground]);
    }

    String words(int node, int cause, int[] after) {
        return causes.get(cause).describe(ids.get(node), ground(after));
    }
}
