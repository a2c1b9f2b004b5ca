package dev.lineclear.runtime.kafka;

import static java.util.Objects.requireNonNull;

import dev.lineclear.runtime.host.Snapshot;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads what is already in a railway's topics. */
public final class Replay implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration STALL = Duration.ofSeconds(30);
    private static final int FIRST_WINDOW = 8;

    private final Consumer<String, byte[]> consumer;
    private final Topics topics;

    public Replay(Clients clients, Topics topics) {
        this.topics = topics;
        consumer = clients.reader();
    }

    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return consumer.endOffsets(partitions, STALL);
    }

    /** Restores each node of a shard that has a snapshot, and says from which offset the shard's log must be replayed. */
    long restore(int shard, java.util.function.Consumer<Snapshot> restorer) {
        TopicPartition partition = topics.snapshots(shard);
        long end = requireNonNull(ends(List.of(partition)).get(partition));
        int nodes = topics.nodesOf(shard).size();
        Map<String, ConsumerRecord<String, byte[]>> latest = new HashMap<>();
        // Compaction is lazy, so look back from the end and not through every snapshot ever taken.
        for (long until = end, window = FIRST_WINDOW;
                until > 0 && latest.size() < nodes;
                until -= window, window *= 4) {
            Map<String, ConsumerRecord<String, byte[]>> found = new HashMap<>();
            read(partition, Math.max(0, until - window), until, record -> found.put(record.key(), record));
            found.forEach(latest::putIfAbsent);
        }
        List<Wire.Stored> stored = latest.values().stream()
                .map(record -> Wire.read(record, Wire.Stored.class))
                .toList();
        stored.forEach(each -> restorer.accept(each.snapshot()));
        return stored.size() < nodes
                ? 0
                : stored.stream().mapToLong(Wire.Stored::replayFrom).min().orElse(0);
    }

    /** Hands over each committed record from one offset up to, but not including, another. */
    public void read(
            TopicPartition partition,
            long from,
            long until,
            java.util.function.Consumer<ConsumerRecord<String, byte[]>> reader) {
        if (from >= until) {
            return;
        }
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long reached = from;
        long movedNanos = System.nanoTime();
        while (reached < until) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < until) {
                    reader.accept(record);
                }
            }
            long position = consumer.position(partition, STALL);
            if (position > reached) {
                reached = position;
                movedNanos = System.nanoTime();
            } else if (System.nanoTime() - movedNanos > STALL.toNanos()) {
                throw new org.apache.kafka.common.errors.TimeoutException(
                        "reading " + partition + " has stalled at offset " + reached);
            }
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
