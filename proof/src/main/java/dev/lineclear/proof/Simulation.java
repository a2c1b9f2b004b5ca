package dev.lineclear.proof;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.rules.Signalling;
import dev.lineclear.runtime.memory.MemoryRailway;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.signaller.AutomaticSignaller;
import dev.lineclear.simulator.signaller.Move;
import dev.lineclear.simulator.world.World;
import dev.lineclear.simulator.world.WorldState;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A whole railway in memory: the signalling, the world and the automatic signaller, a second at a time. */
public final class Simulation {
    private final MemoryRailway railway;
    private final AutomaticSignaller signaller;

    /**
     * Opens the railway at a time.
     *
     * @param automatic the boxes that the automatic signaller may work
     * @param seed chooses the order in which messages cross
     */
    public Simulation(
            DayPlan plan, RailwayTime opening, Predicate<BoxId> automatic, long seed, Consumer<LogRecord> observer) {
        World world = new World(plan, new World.Opening(opening, 1, true));
        railway = new MemoryRailway(Copies.plus(Signalling.nodes(plan.layout()), world), seed, observer);
        signaller = new AutomaticSignaller(plan, automatic, false);
        railway.advanceTo(opening);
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

    public void step() {
        railway.advanceTo(now().plus(1));
        letSignallerWork();
    }

    /** Gives each round of the automatic signaller's commands together, so that their messages can cross. */
    public void letSignallerWork() {
        for (List<Move> moves = moves(); !moves.isEmpty(); moves = moves()) {
            List<Supplier<Answer>> answers = moves.stream()
                    .map(move -> railway.send(move.box(), move.command(), Order.AUTOMATIC))
                    .toList();
            railway.settle();
            for (int i = 0; i < moves.size(); i++) {
                signaller.answered(moves.get(i), answers.get(i).get().outcome() == Outcome.DONE, now());
            }
        }
    }

    private List<Move> moves() {
        return signaller.moves(railway, world(), now(), box -> true);
    }
}
