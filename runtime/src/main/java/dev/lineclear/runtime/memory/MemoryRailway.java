package dev.lineclear.runtime.memory;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.runtime.host.Clerk;
import dev.lineclear.runtime.host.Journal;
import dev.lineclear.runtime.host.NodeStates;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs nodes in memory. As on Kafka, messages from one node to another keep their order, and nothing else is
 * promised: a seeded choice picks which link delivers next.
 */
public final class MemoryRailway implements NodeStates {
    /** Nothing waits in memory, so wall time stands still and no deadline passes. */
    private static final Instant WALL = Instant.EPOCH;

    private record Link(NodeId from, NodeId to) {}

    private final Map<NodeId, Clerk<?>> clerks = new LinkedHashMap<>();
    private final Map<Link, Deque<Entry>> links = new HashMap<>();
    private final List<Deque<Entry>> busy = new ArrayList<>();
    private final Consumer<LogRecord> observer;
    private final SplittableRandom random;
    private final Map<String, Answer> answers = new HashMap<>();
    private long orders;

    public MemoryRailway(Collection<Node<?>> nodes, long seed, Consumer<LogRecord> observer) {
        this.observer = observer;
        random = new SplittableRandom(seed);
        nodes.forEach(node -> clerks.put(node.id(), new Clerk<>(new Journal<>(node), this::logged)));
    }

    /** Gives a command, and delivers every message that follows from it. */
    public Answer command(BoxId box, Command command, String actor) {
        Supplier<Answer> answer = send(box, command, actor);
        settle();
        return answer.get();
    }

    /** Gives a command, and leaves its messages on their way, to cross with others. Its answer is there once they have arrived. */
    public Supplier<Answer> send(BoxId box, Command command, String actor) {
        Order order = new Order(Long.toString(++orders), command.decidedBy(box), actor, WALL, command);
        clerk(order.node()).order(order, WALL);
        return () -> requireNonNull(answers.remove(order.id()));
    }

    /** Moves the world on to this time, and then lets every other node's timers run. */
    public void advanceTo(RailwayTime now) {
        Clerk<?> world = clerk(NodeId.WORLD);
        world.tick(now, Set.of(), WALL);
        settle();
        for (Clerk<?> clerk : clerks.values()) {
            if (clerk != world) {
                clerk.tick(now, Set.of(), WALL);
            }
        }
        settle();
    }

    public void settle() {
        while (!busy.isEmpty()) {
            int chosen = random.nextInt(busy.size());
            Deque<Entry> link = busy.get(chosen);
            Entry message = link.removeFirst();
            if (link.isEmpty()) {
                busy.set(chosen, busy.get(busy.size() - 1));
                busy.remove(busy.size() - 1);
            }
            clerk(requireNonNull(message.to())).hear(message, WALL);
        }
    }

    @Override
    public <S> S state(NodeId node, Class<S> type) {
        return type.cast(clerk(node).journal().state());
    }

    public RailwayTime time() {
        return clerk(NodeId.WORLD).journal().time();
    }

    private void logged(LogRecord record) {
        if (record instanceof Answer answer) {
            answers.put(answer.order().id(), answer);
        } else if (record instanceof Entry entry && entry.to() != null) {
            Deque<Entry> link = links.computeIfAbsent(new Link(entry.node(), entry.to()), this::wire);
            if (link.isEmpty()) {
                busy.add(link);
            }
            link.addLast(entry);
        }
        observer.accept(record);
    }

    /** On Kafka a message without a wire would never be read, so it must not get through here. */
    private Deque<Entry> wire(Link link) {
        if (!clerk(link.to()).journal().node().wiredTo().contains(link.from())) {
            throw new IllegalStateException(link.to() + " is not wired to " + link.from());
        }
        return new ArrayDeque<>();
    }

    private Clerk<?> clerk(NodeId node) {
        return requireNonNull(clerks.get(node), node::text);
    }
}
