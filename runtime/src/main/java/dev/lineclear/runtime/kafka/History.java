package dev.lineclear.runtime.kafka;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.host.NodeStates;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds the state of any node at any past time, by replaying its log. It remembers places along each log to start
 * from.
 */
public final class History implements AutoCloseable {
    private static final int CHAPTER_RECORDS = 1000;

    /**
     * A stretch of one shard's log. Nodes that share a shard each keep their own time, so stretches may overlap in time.
     *
     * @param opening each node's state before it
     */
    private record Chapter(
            long from,
            long until,
            Map<NodeId, Object> opening,
            Map<NodeId, Object> closing,
            @Nullable RailwayTime earliest,
            RailwayTime latest) {}

    private final Connection kafka;
    private final Map<NodeId, Node<?>> nodes = new HashMap<>();
    private final Map<Integer, List<Chapter>> chapters = new HashMap<>();
    private @Nullable Replay replay;

    public History(Connection kafka, Collection<Node<?>> signalling) {
        this.kafka = kafka;
        signalling.forEach(node -> nodes.put(node.id(), node));
    }

    /** How these nodes stood once everything entered up to and including this second had happened. */
    public synchronized NodeStates at(RailwayTime time, Collection<NodeId> wanted) {
        Replay reader = replay == null ? new Replay(kafka.clients(), kafka.topics()) : replay;
        replay = reader;
        Map<NodeId, Object> states = new HashMap<>();
        reader.ends(wanted.stream()
                        .map(node -> kafka.topics().log(kafka.topics().shardOf(node)))
                        .distinct()
                        .toList())
                .forEach((log, end) -> states.putAll(shardAt(reader, log, end, time)));
        return new NodeStates() {
            @Override
            public <S> S state(NodeId node, Class<S> type) {
                return type.cast(requireNonNull(states.get(node)));
            }
        };
    }

    private Map<NodeId, Object> shardAt(Replay reader, TopicPartition log, long end, RailwayTime time) {
        List<Chapter> book = chapters.computeIfAbsent(log.partition(), shard -> new ArrayList<>(List.of(blank(shard))));
        for (Chapter last = book.get(book.size() - 1); last.until() + CHAPTER_RECORDS <= end; book.add(last)) {
            last = following(reader, log, last);
        }
        Chapter last = book.get(book.size() - 1);
        Optional<Chapter> first =
                book.stream().filter(chapter -> time.isBefore(chapter.latest())).findFirst();
        Map<NodeId, Object> states = new HashMap<>(first.map(Chapter::opening).orElse(last.closing()));
        java.util.function.Consumer<Entry> upToTime = entry -> {
            if (!time.isBefore(entry.time())) {
                evolve(states, entry);
            }
        };
        long from = first.map(Chapter::from).orElse(last.until());
        book.stream()
                .filter(chapter ->
                        chapter.from() >= from && chapter.earliest() != null && !time.isBefore(chapter.earliest()))
                .forEach(chapter -> read(reader, log, chapter.from(), chapter.until(), upToTime));
        read(reader, log, last.until(), end, upToTime);
        return states;
    }

    private Chapter blank(int shard) {
        Map<NodeId, Object> initial = new HashMap<>();
        kafka.topics()
                .nodesOf(shard)
                .forEach(node -> initial.put(
                        node, requireNonNull(requireNonNull(nodes.get(node)).initial())));
        return new Chapter(0, 0, initial, initial, null, RailwayTime.START);
    }

    private Chapter following(Replay reader, TopicPartition log, Chapter before) {
        Map<NodeId, Object> states = new HashMap<>(before.closing());
        TreeSet<RailwayTime> times = new TreeSet<>();
        read(reader, log, before.until(), before.until() + CHAPTER_RECORDS, entry -> {
            evolve(states, entry);
            times.add(entry.time());
        });
        return new Chapter(
                before.until(),
                before.until() + CHAPTER_RECORDS,
                before.closing(),
                states,
                times.isEmpty() ? null : times.first(),
                times.isEmpty() ? RailwayTime.START : times.last());
    }

    private static void read(
            Replay reader, TopicPartition log, long from, long until, java.util.function.Consumer<Entry> entries) {
        reader.read(log, from, until, record -> {
            if (Wire.isEntry(record)) {
                entries.accept(Wire.read(record, Entry.class));
            }
        });
    }

    @SuppressWarnings("unchecked") // A node is only ever handed back its own states.
    private void evolve(Map<NodeId, Object> states, Entry entry) {
        Node<Object> node = (Node<Object>) requireNonNull(nodes.get(entry.node()));
        states.put(entry.node(), node.evolve(requireNonNull(states.get(entry.node())), entry.event()));
    }

    @Override
    public synchronized void close() {
        if (replay != null) {
            replay.close();
        }
    }
}
