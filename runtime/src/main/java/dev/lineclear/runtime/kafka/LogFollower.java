package dev.lineclear.runtime.kafka;

import dev.lineclear.model.Copies;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.runtime.host.RailwayView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Keeps a {@link RailwayView} up to date from every log and pulse. */
public final class LogFollower extends Worker implements HealthIndicator {
    private static final Duration POLL = Duration.ofMillis(250);

    /** Hears of each poll once the view has taken it in, on the follower's thread. It must not block. */
    public interface Listener {
        /** Also called with no records a few times a second, because nodes fall silent without a word. */
        void followed(List<LogRecord> records);
    }

    /** Hears of every entry and its place, even while the view is behind, and before any listener. It must not block. */
    public interface Tracker {
        void followed(List<LoggedEntry> entries, Cursor reached);
    }

    private final Connection kafka;
    private final List<Tracker> trackers = new CopyOnWriteArrayList<>();
    private final RailwayView view;
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private volatile boolean caughtUp;
    private volatile Supplier<Duration> rest = () -> Duration.ZERO;

    public LogFollower(Connection kafka, RailwayView view) {
        super("follower", kafka.giveUp());
        this.kafka = kafka;
        this.view = view;
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    public void track(Tracker tracker) {
        trackers.add(tracker);
    }

    /** For a reader that need not hear of each commit at once, and so need not be woken by it. */
    public void restBetweenPolls(Supplier<Duration> length) {
        rest = length;
    }

    public boolean isCaughtUp() {
        return caughtUp;
    }

    @Override
    protected void work() {
        Topics topics = kafka.topics();
        try (Consumer<String, byte[]> consumer = kafka.clients().follower()) {
            Map<TopicPartition, Long> backlog = new HashMap<>(restore());
            consumer.assign(Copies.plus(topics.logs(), topics.pulse()));
            positions.forEach(consumer::seek);
            consumer.seekToEnd(List.of(topics.pulse()));
            while (!isStopping()) {
                List<LogRecord> records = new ArrayList<>();
                List<LoggedEntry> entries = new ArrayList<>();
                ConsumerRecords<String, byte[]> polled = consumer.poll(POLL);
                // One poll is taken in as a whole, so that a reader does not see half of a decision.
                synchronized (view) {
                    polled.forEach(record -> follow(record, records, entries));
                }
                // Transaction markers move a position on too, and every gateway must come to the same one.
                polled.nextOffsets().forEach((partition, next) -> positions.replace(partition, next.offset()));
                if (!trackers.isEmpty()) {
                    Cursor reached = new Cursor(
                            topics.logs().stream().map(positions::get).toList());
                    trackers.forEach(tracker -> tracker.followed(entries, reached));
                }
                backlog.entrySet().removeIf(end -> consumer.position(end.getKey()) >= end.getValue());
                caughtUp = backlog.isEmpty();
                if (caughtUp) {
                    listeners.forEach(listener -> listener.followed(records));
                    if (polled.count() < Clients.MAX_POLL_RECORDS) {
                        LockSupport.parkNanos(rest.get().toNanos());
                    }
                }
            }
        } finally {
            caughtUp = false;
        }
    }

    private Map<TopicPartition, Long> restore() {
        try (Replay replay = new Replay(kafka.clients(), kafka.topics())) {
            for (TopicPartition log : kafka.topics().logs()) {
                positions.computeIfAbsent(log, unread -> replay.restore(log.partition(), view::restore));
            }
            return replay.ends(kafka.topics().logs());
        }
    }

    private void follow(ConsumerRecord<String, byte[]> record, List<LogRecord> records, List<LoggedEntry> entries) {
        if (record.topic().equals(kafka.topics().pulse().topic())) {
            Wire.Pulse pulse = Wire.read(record, Wire.Pulse.class);
            view.heardFrom(pulse.alive());
            if (pulse.present() != null) {
                view.present(pulse.present());
            }
            if (pulse.trains() != null) {
                view.sighted(pulse.trains());
            }
            return;
        }
        Wire.logged(record).ifPresent(logged -> {
            view.apply(logged);
            records.add(logged);
            if (logged instanceof LogRecord.Entry entry) {
                entries.add(new LoggedEntry(entry, record.partition(), record.offset()));
            }
        });
        positions.put(kafka.topics().log(record.partition()), record.offset() + 1);
    }

    @Override
    public Health health() {
        return (caughtUp ? Health.up() : Health.down().withDetail("logs", "still being replayed")).build();
    }
}
