package dev.lineclear.runtime.memory;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.internal.TwoThreads;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.runtime.host.Clerk;
import dev.lineclear.runtime.host.Journal;
import dev.lineclear.runtime.host.NodeStates;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs nodes in memory. As on Kafka, messages from one node to another keep their order, and nothing else is
 * promised: a seeded choice picks which link delivers next, and links can be held up and nodes can die.
 */
public final class MemoryRailway implements NodeStates {
    /** Here a railway second is also a wall second, so that a command caught in an outage expires. */
    public static final int DEADLINE_SECONDS = 4;

    private static final int FEWEST_IN_BATCH = 12;

    /** The messages on their way from one node to another. */
    private static final class Link {
        private final NodeId from;
        private final NodeId to;
        private final Hosted hearer;
        private final Deque<Entry> waiting = new ArrayDeque<>();
        private @Nullable Entry delivered;

        Link(NodeId from, Hosted hearer) {
            this.from = from;
            this.hearer = hearer;
            to = hearer.clerk.journal().id();
        }

        void deliver(Instant wall) {
            Entry message = waiting.removeFirst();
            delivered = message;
            hearer.work(clerk -> clerk.hear(message, wall));
        }
    }

    /** A node, with the links that lead from it. */
    private final class Hosted {
        private final NodeIndex<Link> outgoing = new NodeIndex<>();
        private final int number;

        /** Its inputs in the batch that is being worked, and what it has written in that batch. */
        private final List<Runnable> inputs = new ArrayList<>();

        private final List<LogRecord> written = new ArrayList<>();
        private Clerk<?> clerk;
        private Journal<?> journal;

        Hosted(Node<?> node, int number) {
            this.number = number;
            clerk = new Clerk<>(new Journal<>(node), record -> {
                if (inputs.isEmpty()) {
                    logged(this, record);
                } else {
                    written.add(record);
                }
            });
            journal = clerk.journal();
        }

        /** Gives its clerk an input, once it has the time that it was spared being told. */
        void work(Consumer<Clerk<?>> input) {
            clerk.reach(toldToAll);
            input.accept(clerk);
            dueSeconds[number] = clerk.dueSeconds();
        }
    }

    private final NodeIndex<Hosted> hosted = new NodeIndex<>();
    private final List<Hosted> signalling = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Link> busy = new ArrayList<>();
    private final List<Hosted> batch = new ArrayList<>();
    private final TwoThreads threads = new TwoThreads();
    private final Set<List<NodeId>> heldUp = new HashSet<>();
    private final Set<NodeId> down = new LinkedHashSet<>();
    private final Map<String, Answer> answers = new HashMap<>();
    private final Consumer<LogRecord> observer;
    private final SplittableRandom random;
    /** By each node's number. Most have nothing due in any one second, and are not disturbed. */
    private final long[] dueSeconds;

    private RailwayTime toldToAll = RailwayTime.START;
    private long orders;
    private boolean inBatches;
    private Instant wall = Instant.EPOCH;

    public MemoryRailway(Collection<Node<?>> nodes, long seed, Consumer<LogRecord> observer) {
        this.observer = observer;
        random = new SplittableRandom(seed);
        dueSeconds = new long[nodes.size() + 1];
        for (Node<?> node : nodes) {
            Hosted each = new Hosted(node, node.id().equals(NodeId.WORLD) ? nodes.size() : signalling.size());
            hosted.put(node.id(), each);
            if (!node.id().equals(NodeId.WORLD)) {
                signalling.add(each);
            }
        }
    }

    /**
     * From now on, nodes that have work at the same moment do it on two threads. A seed still gives the same run on any
     * machine. But messages cross in fewer ways, a command waits for {@link #settle}, and a node may have gone past a
     * record by the time that the observer has it. It is public only for the simulation, and may change in any release.
     */
    public void workInBatches() {
        inBatches = true;
    }

    /**
     * Gives a command, and leaves its messages on their way, to cross with others.
     *
     * @return its final answer, once there is one; a dead node gives none
     */
    public Supplier<Optional<Answer>> send(BoxId box, Command command, String actor) {
        Order order = new Order(
                Long.toString(++orders), command.decidedBy(box), actor, wall.plusSeconds(DEADLINE_SECONDS), command);
        if (!down.contains(order.node())) {
            Hosted node = node(order.node());
            give(node, () -> node.work(clerk -> clerk.order(order, wall)));
        }
        return () -> Optional.ofNullable(answers.remove(order.id()));
    }

    /** Moves the world on to this time, and then lets every other node's timers run. */
    public void advanceTo(RailwayTime now) {
        finishBatch();
        wall = Instant.ofEpochSecond(now.latest(time()).seconds());
        clerk(NodeId.WORLD).tick(now, Set.copyOf(down), wall);
        settle();
        boolean allOpen = heldUp.isEmpty() && down.isEmpty();
        for (int number = 0; number < signalling.size(); number++) {
            // Time comes in the world's log, so it cannot reach a node that the world's reports cannot.
            if (allOpen
                    ? dueSeconds[number] <= now.seconds()
                    : isOpen(NodeId.WORLD, signalling.get(number).journal.id())) {
                Hosted node = signalling.get(number);
                give(node, () -> node.work(clerk -> clerk.tick(now, Set.of(), wall)));
            }
        }
        finishBatch();
        toldToAll = allOpen ? now : toldToAll;
        settle();
    }

    /** Delivers every message that can get through. */
    public void settle() {
        while (true) {
            finishBatch();
            List<Link> open = heldUp.isEmpty() && down.isEmpty()
                    ? busy
                    : busy.stream().filter(link -> isOpen(link.from, link.to)).toList();
            if (open.isEmpty()) {
                return;
            }
            if (inBatches && open.size() == busy.size() && busy.size() >= FEWEST_IN_BATCH) {
                giveAllMessages();
                continue;
            }
            Link link = open.get(random.nextInt(open.size()));
            if (link.waiting.size() == 1) {
                busy.remove(link);
            }
            link.deliver(wall);
        }
    }

    private void giveAllMessages() {
        for (Link link : busy) {
            List<Runnable> inputs = link.hearer.inputs;
            give(link.hearer, () -> {
                while (!link.waiting.isEmpty()) {
                    link.deliver(wall);
                }
            });
            Collections.swap(inputs, inputs.size() - 1, random.nextInt(inputs.size()));
        }
        busy.clear();
    }

    private void give(Hosted node, Runnable input) {
        if (!inBatches) {
            input.run();
            return;
        }
        if (node.inputs.isEmpty()) {
            batch.add(node);
        }
        node.inputs.add(input);
    }

    /** Nodes share nothing that changes. What they write is passed on afterwards, so which thread had which makes no difference. */
    private void finishBatch() {
        if (batch.isEmpty()) {
            return;
        }
        threads.run(batch.size(), index -> batch.get(index).inputs.forEach(Runnable::run));
        for (Hosted node : batch) {
            node.inputs.clear();
            node.written.forEach(record -> logged(node, record));
            node.written.clear();
        }
        batch.clear();
    }

    private boolean isOpen(NodeId from, NodeId to) {
        return (down.isEmpty() || !down.contains(to)) && (heldUp.isEmpty() || !heldUp.contains(List.of(from, to)));
    }

    public void holdUp(NodeId from, NodeId to) {
        heldUp.add(List.of(from, to));
    }

    /** Delivers again the last message that each link delivered. */
    public void repeatMessages() {
        for (Link link : List.copyOf(links)) {
            Entry last = link.delivered;
            if (last != null && isOpen(link.from, link.to)) {
                link.hearer.work(clerk -> clerk.hear(last, wall));
            }
        }
    }

    public void crash(NodeId node) {
        down.add(node);
    }

    /**
     * Lets every message through, and restarts each dead node from its log. As on Kafka, a node catches up with the
     * time as well as the news before it takes a command.
     *
     * @return the nodes that did not come back as they were
     */
    public List<NodeId> mend(Function<NodeId, List<LogRecord>> logs) {
        List<NodeId> changed = new ArrayList<>();
        for (NodeId node : down) {
            Clerk<?> recovered = clerk(node).recovered(logs.apply(node));
            if (!recovered.journal().state().equals(clerk(node).journal().state())) {
                changed.add(node);
            }
            node(node).clerk = recovered;
            node(node).journal = recovered.journal();
        }
        down.clear();
        heldUp.clear();
        settle();
        signalling.forEach(node -> node.work(clerk -> clerk.tick(time(), Set.of(), wall)));
        settle();
        return changed;
    }

    /** Whether every message that has been sent has arrived. */
    public boolean isQuiet() {
        return busy.isEmpty();
    }

    /** Whether a box is alive, with no message on its way to it or from it to the world. */
    public boolean isSettled(BoxId box) {
        return (busy.isEmpty() && down.isEmpty())
                || (down.stream().noneMatch(node -> node.box().equals(box))
                        && busy.stream()
                                .noneMatch(link -> link.to.box().equals(box)
                                        || (link.to.equals(NodeId.WORLD)
                                                && link.from.box().equals(box))));
    }

    @Override
    public <S> S state(NodeId node, Class<S> type) {
        return type.cast(node(node).journal.state());
    }

    public RailwayTime time() {
        return clerk(NodeId.WORLD).journal().time();
    }

    private void logged(Hosted node, LogRecord record) {
        if (record instanceof Answer answer && answer.outcome() != Outcome.WAITING) {
            answers.put(answer.order().id(), answer);
        } else if (record instanceof Entry entry && entry.to() != null) {
            Link link = node.outgoing.get(entry.to());
            if (link == null) {
                link = wire(entry.node(), entry.to());
                node.outgoing.put(entry.to(), link);
            }
            if (link.waiting.isEmpty()) {
                busy.add(link);
            }
            link.waiting.addLast(entry);
        }
        observer.accept(record);
    }

    /** On Kafka a message without a wire would never be read, so it must not get through here. */
    private Link wire(NodeId from, NodeId to) {
        if (!clerk(to).journal().node().wiredTo().contains(from)) {
            throw new IllegalStateException(to + " is not wired to " + from);
        }
        Link link = new Link(from, node(to));
        links.add(link);
        return link;
    }

    private Clerk<?> clerk(NodeId node) {
        return node(node).clerk;
    }

    private Hosted node(NodeId id) {
        return requireNonNull(hosted.get(id), id::text);
    }
}
