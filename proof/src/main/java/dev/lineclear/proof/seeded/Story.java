package dev.lineclear.proof.seeded;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.Simulation;
import dev.lineclear.proof.scenario.Actions;
import dev.lineclear.proof.scenario.Actions.Action;
import dev.lineclear.simulator.plan.DayPlan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes one seed's scenario a line at a time, each from how the railway stands after the last. */
final class Story {
    private static final int TURNS = 70;

    /** Four trains can be signalled into a lock on a single line that only setting back would undo. */
    private static final int MAX_TRAINS = 3;

    private static final int MAX_ORDINARY_MOVES = 10;
    private static final int MAX_WAIT_SECONDS = 400;

    /** What may happen in one turn, and how often on the whole. Each seed leans its own way. */
    private enum Turn {
        ORDINARY(5),
        NEXT_STEPS(5),
        MOVEMENT(3),
        ALLOWED(3),
        BLIND(1),
        WAIT(5),
        REPAIR(0.5),
        NETWORK(0.7),
        PLACE(0),
        INCIDENT(0),
        FAULT(0);

        private final double weight;

        Turn(double weight) {
            this.weight = weight;
        }
    }

    private final Layout layout;
    private final Simulation railway;
    private final Dice dice;
    private final Steering steering;
    private final Map<Turn, Double> weights = new EnumMap<>(Turn.class);
    private final Deque<Turn> turns = new ArrayDeque<>();
    private final Deque<String> queued = new ArrayDeque<>();
    private final List<Action> repairs = new ArrayList<>();

    /** Gives the rest of the lines of a turn that has several. */
    private Supplier<Optional<String>> rest = Optional::empty;

    private boolean networkIsFaulty;
    private int faults;

    Story(DayPlan plan, Simulation railway, Dice dice) {
        this.railway = railway;
        this.dice = dice;
        layout = plan.layout();
        steering = new Steering(plan, railway, dice);
        Stream.of(Turn.values()).forEach(turn -> weights.put(turn, turn.weight * dice.anyOf(0.3, 1.0, 1.0, 2.0)));
        List<Turn> drawn = new ArrayList<>();
        for (int turn = 0; turn < TURNS; turn++) {
            drawn.add(dice.weighted(weights.keySet(), each -> requireNonNull(weights.get(each)))
                    .orElseThrow());
        }
        insert(drawn, Turn.INCIDENT, dice.anyOf(0, 1, 1, 2, 2, 3), TURNS / 2);
        insert(drawn, Turn.FAULT, dice.anyOf(0, 1, 1, 2, 3), 2 * TURNS / 3);
        insert(drawn, Turn.PLACE, MAX_TRAINS, TURNS);
        insert(drawn, Turn.PLACE, 1 + dice.below(2), 1);
        turns.addAll(drawn);
        // A box that somebody has signed on at is left alone by the automatic signaller, so its incidents last.
        int manual = dice.anyOf(0, 1, 2, 2, 2);
        layout.boxes().stream()
                .filter(box -> dice.below(2) < manual)
                .forEach(box -> queued.add("try " + box.id() + " signs on"));
    }

    private void insert(List<Turn> drawn, Turn turn, int times, int within) {
        for (int time = 0; time < times; time++) {
            drawn.add(dice.below(within), turn);
        }
    }

    int faults() {
        return faults;
    }

    /** Nothing, once the story is over. */
    Optional<String> nextLine() {
        Optional<String> line = Optional.ofNullable(queued.pollFirst()).or(rest);
        while (line.isEmpty() && !turns.isEmpty()) {
            rest = Optional::empty;
            line = take(turns.removeFirst());
        }
        return line;
    }

    private Optional<String> take(Turn turn) {
        return switch (turn) {
            case ORDINARY -> several(1 + dice.below(MAX_ORDINARY_MOVES), steering::ordinary);
            case NEXT_STEPS -> several(1 + dice.below(4), steering::nextStep);
            case MOVEMENT -> together(steering.movement());
            case ALLOWED -> together(steering.allowed());
            case BLIND -> together(steering.blind());
            case INCIDENT -> together(steering.incident());
            case PLACE ->
                railway.world().trains().size() < MAX_TRAINS
                        ? steering.placing().map(Story::attempt)
                        : Optional.empty();
            case FAULT -> fault();
            case REPAIR ->
                repairs.isEmpty() ? Optional.empty() : Optional.of(attempt(repairs.remove(dice.below(repairs.size()))));
            case NETWORK -> Optional.of(network());
            case WAIT -> pause();
        };
    }

    private static String attempt(Action action) {
        return "try " + Actions.asJson(action);
    }

    /** Now and then another command is given at the same instant, so that their messages cross. */
    private Optional<String> together(Optional<Action> first) {
        return first.map(action -> attempt(action)
                + (dice.oneIn(5)
                        ? (dice.oneIn(2) ? steering.allowed() : steering.ordinary())
                                .map(second -> " while " + Actions.asJson(second))
                                .orElse("")
                        : ""));
    }

    private Optional<String> several(int most, Supplier<Optional<Action>> source) {
        AtomicInteger left = new AtomicInteger(most);
        rest = () -> left.getAndDecrement() > 0 ? source.get().map(Story::attempt) : Optional.empty();
        return rest.get();
    }

    private Optional<String> fault() {
        return steering.fault(command -> !Repairs.isOne(command)).map(action -> {
            faults++;
            Repairs.of(action).ifPresent(repairs::add);
            if (dice.oneIn(2)) {
                turns.addFirst(Turn.MOVEMENT);
                turns.addFirst(Turn.WAIT);
            }
            return attempt(action);
        });
    }

    private String network() {
        if (networkIsFaulty && !dice.oneIn(3)) {
            networkIsFaulty = false;
            return "the network recovers";
        }
        faults++;
        BoxId box = steering.box();
        NodeId node = dice.anyOf(NodeId.block(box), NodeId.interlocking(box));
        NodeId other = dice.anyOf(NodeId.WORLD, NodeId.block(steering.box()), NodeId.interlocking(steering.box()));
        if (dice.oneIn(4)) {
            return "messages are repeated";
        }
        networkIsFaulty = true;
        List<Turn> later = new ArrayList<>(turns);
        later.add(Math.min(later.size(), 1 + dice.below(8)), Turn.NETWORK);
        turns.clear();
        turns.addAll(later);
        return dice.anyOf(
                node + " crashes",
                "messages from " + node + " to " + other + " are held up",
                "messages from " + other + " to " + node + " are held up");
    }

    /** For a moment, or until a train reaches another track, or until nothing is moving. */
    private Optional<String> pause() {
        int kind = dice.below(4);
        if (kind > 0) {
            RailwayTime until = railway.now().plus(MAX_WAIT_SECONDS);
            List<List<Heading>> places = places();
            rest = () ->
                    railway.now().isBefore(until) && isAnythingHappening() && (kind == 1 || places.equals(places()))
                            ? Optional.of(waitFor(kind == 1 ? 10 : 3))
                            : Optional.empty();
        }
        return Optional.of(waitFor(1 + dice.below(dice.oneIn(6) ? 130 : 8)));
    }

    static String waitFor(int seconds) {
        return "wait " + seconds + " seconds";
    }

    private List<List<Heading>> places() {
        return railway.world().trains().stream()
                .map(train -> train.body().path())
                .toList();
    }

    private boolean isAnythingHappening() {
        return railway.world().trains().stream()
                .anyMatch(train -> train.speed() > 0
                        || railway.now().isBefore(train.cab().waitUntil())
                        || train.errands().stream().anyMatch(errand -> errand.due() != null));
    }
}
