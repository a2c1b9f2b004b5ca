package dev.lineclear.proof;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.internal.exercise.Exercise;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.rules.Signalling;
import dev.lineclear.runtime.memory.MemoryRailway;
import dev.lineclear.simulator.internal.ways.Wait;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.signaller.AutomaticSignaller;
import dev.lineclear.simulator.signaller.Move;
import dev.lineclear.simulator.world.World;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A whole railway in memory: the signalling, the world and the automatic signaller, a second at a time. */
public final class Simulation {
    /** A signaller who is still giving commands after this many rounds in one second is going round in circles. */
    private static final int MAX_ROUNDS = 10_000;

    private record Given(Move move, Supplier<Optional<Answer>> answer, RailwayTime giveUp) {}

    private final MemoryRailway railway;
    private final AutomaticSignaller signaller;
    private final List<Given> unanswered = new ArrayList<>();

    /**
     * Opens the railway at a time.
     *
     * @param automatic the boxes that the automatic signaller may work
     * @param seed chooses the order in which messages cross
     */
    public Simulation(
            DayPlan plan, RailwayTime opening, Predicate<BoxId> automatic, long seed, Consumer<LogRecord> observer) {
        this(plan, opening, automatic, seed, observer, UnaryOperator.identity());
    }

    /** Works an exercise on it. */
    public Simulation(DayPlan plan, RailwayTime opening, Exercise exercise, Consumer<LogRecord> observer) {
        this(
                plan,
                opening,
                box -> true,
                0,
                observer,
                node -> node.id().equals(NodeId.WORLD)
                        ? new World(plan, new World.Opening(opening, 1, true), exercise)
                        : node);
    }

    /** @param hosted gives the node to run in place of each, such as one that starts from a stored state */
    Simulation(
            DayPlan plan,
            RailwayTime opening,
            Predicate<BoxId> automatic,
            long seed,
            Consumer<LogRecord> observer,
            UnaryOperator<Node<?>> hosted) {
        World world = new World(plan, new World.Opening(opening, 1, true));
        List<Node<?>> nodes = Copies.plus(Signalling.nodes(plan.layout()), world).stream()
                .map(hosted)
                .toList();
        signaller = new AutomaticSignaller(plan, automatic, false);
        railway = new MemoryRailway(nodes, seed, record -> {
            if (record instanceof LogRecord.Entry entry) {
                signaller.heard(entry);
            }
            observer.accept(record);
        });
        railway.advanceTo(opening);
    }

    /** See {@link MemoryRailway#workInBatches} for what that changes. */
    void useTwoThreads() {
        railway.workInBatches();
        signaller.useTwoThreads();
    }

    public MemoryRailway railway() {
        return railway;
    }

    public WorldState world() {
        return railway.state(NodeId.WORLD, WorldState.class);
    }

    public RailwayTime now() {
        return railway.time();
    }

    Map<Integer, Wait> waits() {
        return signaller.waits(railway, world(), now());
    }

    /** The automatic signaller may now work this box. */
    public void handedOver(BoxId box) {
        signaller.heardFrom(NodeId.block(box));
    }

    public void step() {
        railway.advanceTo(now().plus(1));
        letSignallerWork();
    }

    /** Gives each round of the automatic signaller's commands together, so that their messages can cross. */
    public void letSignallerWork() {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            unanswered.removeIf(this::isFinished);
            List<Move> moves = signaller.moves(railway, world(), now(), railway::isSettled);
            if (moves.isEmpty()) {
                return;
            }
            moves.forEach(move -> unanswered.add(new Given(
                    move,
                    railway.send(move.box(), move.command(), Order.AUTOMATIC),
                    now().plus(MemoryRailway.DEADLINE_SECONDS))));
            railway.settle();
        }
        throw new IllegalStateException("the automatic signaller does not come to rest: "
                + unanswered.stream().map(Given::move).toList());
    }

    private boolean isFinished(Given given) {
        Optional<Answer> answer = given.answer().get();
        boolean finished = answer.isPresent() || given.giveUp().isBefore(now());
        if (finished) {
            signaller.answered(
                    given.move(),
                    answer.filter(heard -> heard.outcome() == Outcome.DONE).isPresent(),
                    now());
        }
        return finished;
    }
}
