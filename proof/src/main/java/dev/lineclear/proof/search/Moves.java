package dev.lineclear.proof.search;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.safety.LogInvariants;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.proof.scenario.Actions;
import dev.lineclear.proof.scenario.Honesty;
import dev.lineclear.rules.Signalling;
import dev.lineclear.runtime.json.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that can happen next. A position is a row of numbers: each node's state, the ground, what the log
 * invariants remember, the permissions that stand, and then the messages waiting on each link.
 */
final class Moves {
    /** One thing that can happen at one node, whatever its state. */
    private sealed interface Cause {}

    /** A command that says some track is empty is given only while that is true. */
    private record Given(String words, Command command, Set<TrackId> saysIsEmpty) implements Cause {}

    private record Heard(NodeId from, Event event, boolean overdue) implements Cause {}

    private record Ticked(RailwayTime until) implements Cause {}

    private record Moved(int train) implements Cause {}

    private record Sent(int link, int message) {}

    private record Question(int node, int state, int cause) {
        @Override
        public int hashCode() {
            return (state * 1021 + cause) * 7 + node;
        }
    }

    /** A step with its parts numbered. The events are those that concern a log invariant, and the permissions those that give or end one. */
    private record Outcome(
            int state, List<Sent> sent, List<Event> events, List<Event> permissions, Optional<Violation> violation) {}

    interface Visitor {
        void visit(int[] next, int node, int cause, Optional<Violation> violation);
    }

    private final Study study;
    private final List<Node<?>> nodes;
    private final List<NodeId> ids = new ArrayList<>();
    private final int ground;
    private final int ledger;
    private final int permitted;
    private final int firstLink;
    private final Numbering<List<NodeId>> links = new Numbering<>();
    private final Numbering<Object> states = new Numbering<>();
    private final Numbering<LogInvariants> ledgers = new Numbering<>();
    private final Numbering<Permissions> permissions = new Numbering<>();
    private final Map<Question, Optional<Violation>> verdicts = new HashMap<>();
    private final Set<String> unreached;
    private final Numbering<Cause> causes = new Numbering<>();
    private final Numbering<List<Integer>> queues = new Numbering<>();
    private final Map<Question, Optional<Outcome>> outcomes = new HashMap<>();
    private final Map<Integer, List<Integer>> ticks = new HashMap<>();
    private final Map<Integer, Integer> overdue = new HashMap<>();
    private final List<int[]> prompts = new ArrayList<>();

    Moves(Study study) {
        this.study = study;
        unreached = new LinkedHashSet<>(study.milestones());
        nodes = Signalling.nodes(study.layout());
        nodes.forEach(node -> ids.add(node.id()));
        ids.add(NodeId.WORLD);
        ground = nodes.size();
        ledger = ground + 1;
        permitted = ledger + 1;
        firstLink = permitted + 1;
        for (Node<?> node : nodes) {
            node.wiredTo().forEach(from -> links.of(List.of(from, node.id())));
            if (node.wiredTo().contains(NodeId.WORLD)) {
                links.of(List.of(node.id(), NodeId.WORLD));
            }
        }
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
        IntStream.range(0, ground)
                .forEach(node ->
                        start[node] = states.of(requireNonNull(nodes.get(node).initial())));
        start[ground] = states.of(Tabletop.EMPTY);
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
        // What the opening passed through is no part of the search.
        verdicts.clear();
        unreached.addAll(study.milestones());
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
                        && !outcome(node, position[node], late).equals(outcome(node, position[node], message))) {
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
                    : ticks(node, position[node])) {
                apply(position, node, tick, -1, visitor);
            }
        }
    }

    private int asOverdue(int message) {
        Heard heard = (Heard) causes.get(message);
        return causes.of(new Heard(heard.from(), heard.event(), true));
    }

    private List<Integer> ticks(int node, int state) {
        return ticks.computeIfAbsent(
                state,
                unseen -> Step.ticks(nodes.get(node), states.get(state)).stream()
                        .map(until -> causes.of(new Ticked(until)))
                        .toList());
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
        Outcome outcome = outcome(node, position[node], cause).orElse(null);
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
                next, node, cause, violation.or(outcome::violation).or(() -> judged ? Optional.empty() : judge(next)));
    }

    /** Where the trains are, against what the logs permit. Each pair of the two is looked at once. */
    private Optional<Violation> judge(int[] position) {
        return verdicts.computeIfAbsent(new Question(ground, position[ground], position[permitted]), unseen -> {
            Permissions standing = permissions.get(position[permitted]);
            List<String> facts = Stream.concat(
                            ground(position).facts(),
                            standing.staffsLent().map(section -> "the " + section + " staff is lent"))
                    .toList();
            unreached.removeIf(milestone -> facts.containsAll(List.of(milestone.split(" while ", -1))));
            return standing.check(study.layout(), ground(position));
        });
    }

    /** The study's milestones that no position has shown so far. */
    List<String> unreached() {
        return List.copyOf(unreached);
    }

    /** Nothing, if the step would go beyond the bounds. Nodes are deterministic, so each is worked out once. */
    private Optional<Outcome> outcome(int node, int state, int cause) {
        return outcomes.computeIfAbsent(new Question(node, state, cause), unseen -> {
            Step step = step(node, states.get(state), causes.get(cause));
            List<Event> events = step.effects().stream().map(Effect::event).toList();
            if (!events.stream().allMatch(study.bounds()::admit)
                    || !study.bounds().admitState(step.state())) {
                return Optional.empty();
            }
            List<Sent> sent = step.effects().stream()
                    .filter(effect ->
                            effect.to() != null && (!effect.to().equals(NodeId.WORLD) || Play.heeds(effect.event())))
                    .map(effect -> new Sent(
                            links.of(List.of(ids.get(node), requireNonNull(effect.to()))),
                            causes.of(new Heard(ids.get(node), effect.event(), false))))
                    .toList();
            int known = states.size();
            int number = states.of(step.state());
            return Optional.of(new Outcome(
                    number,
                    sent,
                    events.stream().filter(LogInvariants::concern).toList(),
                    events.stream().filter(Permissions::concern).toList(),
                    number < known || node == ground ? Optional.empty() : check(node, step.state())));
        });
    }

    /** A restart is a state stored and read back, so every state must survive that unchanged. */
    private Optional<Violation> check(int node, Object state) {
        return Json.MAPPER.readValue(Json.write(state), state.getClass()).equals(state)
                ? Optional.empty()
                : Optional.of(new Violation(
                        Violation.Invariant.REPLAY_GIVES_THE_LIVE_STATE, ids.get(node) + " would come back changed"));
    }

    private Step step(int node, Object state, Cause cause) {
        if (state instanceof Tabletop table) {
            Play play = new Play(study.layout(), table);
            if (cause instanceof Heard heard) {
                play.hear(heard.event());
            } else if (cause instanceof Given given) {
                FailTrain fault = trainFault(given);
                play.setFailed(fault.train(), fault.fault() == TrainFault.FAILS);
            } else {
                play.move(((Moved) cause).train());
            }
            return play.finish();
        }
        Input input = cause instanceof Given given
                ? new Input.Ordered(Step.NOW, given.command(), "signaller")
                : cause instanceof Heard heard
                        ? new Input.News(Step.NOW, heard.from(), heard.event(), heard.overdue())
                        : new Input.Tick(((Ticked) cause).until(), Set.of());
        return Step.of(nodes.get(node), state, input);
    }

    private static FailTrain trainFault(Given given) {
        if (given.command() instanceof FailTrain order
                && (order.fault() == TrainFault.FAILS || order.fault() == TrainFault.MENDED)) {
            return order;
        }
        throw new BadInput("a search cannot play " + BadInput.quote(given.words())
                + ": the only fault that it knows is a train that fails or is mended");
    }

    Tabletop ground(int[] position) {
        return (Tabletop) states.get(position[ground]);
    }

    String words(int node, int cause, int[] after) {
        Cause what = causes.get(cause);
        if (what instanceof Heard heard) {
            return ids.get(node) + " hears from " + heard.from() + (heard.overdue() ? ", too late: " : ": ")
                    + Json.write(heard.event());
        }
        if (what instanceof Moved moved) {
            if (moved.train() >= ground(after).trains().size()) {
                return "the trains are coupled";
            }
            Token train = ground(after).trains().get(moved.train());
            return train.headcode() + " is on "
                    + train.path().stream()
                            .map(heading -> heading.track().text())
                            .collect(joining(" and "));
        }
        return what instanceof Given given ? given.words() : "time passes at " + ids.get(node);
    }
}
