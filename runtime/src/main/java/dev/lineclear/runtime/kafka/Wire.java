package dev.lineclear.runtime.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Sighting;
import dev.lineclear.model.Words;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.runtime.host.DamagedLog;
import dev.lineclear.runtime.host.Snapshot;
import dev.lineclear.runtime.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Encodes and decodes Kafka records, each of which is a JSON value keyed by node. Headers give its {@code format} and
 * {@code kind}, and who a message is {@code to}, so that a reader can pass over the rest without parsing it.
 */
public final class Wire {
    public static final int FORMAT = 1;
    private static final byte[] FORMAT_BYTES = Integer.toString(FORMAT).getBytes(UTF_8);

    private static final Map<Kind, byte[]> HEADERS = Stream.of(Kind.values())
            .collect(Collectors.toUnmodifiableMap(
                    kind -> kind, kind -> Words.of(kind).getBytes(UTF_8)));

    public enum Kind {
        ENTRY,
        ANSWER,
        PROGRESS,
        POSITION,
        STARTED,
        ORDER,
        SNAPSHOT,
        PULSE,
        LAYOUT,
        INVITATION;

        public boolean matches(ConsumerRecord<String, byte[]> record) {
            Header kind = record.headers().lastHeader("kind");
            return kind != null && Arrays.equals(HEADERS.get(this), kind.value());
        }
    }

    /** How far a shard has read: its commands, and the logs of other shards by number. */
    record Position(long commands, Map<Integer, Long> logs) {}

    /** A process has fenced out its predecessors and taken the shard over. */
    record Started(String process) {}

    /**
     * The text of a layout file.
     *
     * @param release counts the releases up to the one that started the railway; absent for the first
     */
    record LayoutText(String text, @Nullable Integer release) {}

    /** A snapshot, and the offset in its shard's log from which to replay. */
    record Stored(long replayFrom, Snapshot snapshot) {}

    /** A process says that these nodes are alive. The simulator adds where the trains are, and a gateway who is connected. */
    record Pulse(
            List<NodeId> alive,
            @Nullable List<Sighting> trains,
            @Nullable Set<String> present) {}

    /** What each kind of record holds. An invitation is the gateway's own. */
    public static final Map<Kind, Class<?>> VALUES = Map.of(
            Kind.ENTRY,
            Entry.class,
            Kind.ANSWER,
            LogRecord.Answer.class,
            Kind.PROGRESS,
            LogRecord.Progress.class,
            Kind.POSITION,
            Position.class,
            Kind.STARTED,
            Started.class,
            Kind.ORDER,
            Order.class,
            Kind.SNAPSHOT,
            Stored.class,
            Kind.PULSE,
            Pulse.class,
            Kind.LAYOUT,
            LayoutText.class);

    private Wire() {}

    public static ProducerRecord<String, byte[]> record(
            TopicPartition to, Kind kind, @Nullable NodeId key, Object value) {
        return keyed(to, kind, key == null ? null : key.text(), value);
    }

    public static ProducerRecord<String, byte[]> keyed(
            TopicPartition to, Kind kind, @Nullable String key, Object value) {
        ProducerRecord<String, byte[]> record =
                new ProducerRecord<>(to.topic(), to.partition(), key, Json.MAPPER.writeValueAsBytes(value));
        record.headers().add("format", FORMAT_BYTES).add("kind", requireNonNull(HEADERS.get(kind)));
        return record;
    }

    static ProducerRecord<String, byte[]> record(TopicPartition to, LogRecord logged) {
        Kind kind =
                logged instanceof Entry ? Kind.ENTRY : logged instanceof LogRecord.Answer ? Kind.ANSWER : Kind.PROGRESS;
        ProducerRecord<String, byte[]> record = record(to, kind, logged.node(), logged);
        if (logged instanceof Entry entry && entry.to() != null) {
            record.headers().add("to", entry.to().text().getBytes(UTF_8));
        }
        return record;
    }

    static @Nullable String addressee(ConsumerRecord<String, byte[]> record) {
        Header to = record.headers().lastHeader("to");
        return to == null ? null : new String(to.value(), UTF_8);
    }

    /** A node's record from a log, or nothing if it is the shard's own bookkeeping. */
    static Optional<LogRecord> logged(ConsumerRecord<String, byte[]> record) {
        return Kind.POSITION.matches(record) || Kind.STARTED.matches(record)
                ? Optional.empty()
                : Optional.of(read(record, LogRecord.class));
    }

    /**
     * Parses a record's value.
     *
     * @throws DamagedLog naming the record, if it cannot be read
     */
    public static <T> T read(ConsumerRecord<String, byte[]> record, Class<T> type) {
        Header format = record.headers().lastHeader("format");
        if (format == null || !Arrays.equals(format.value(), FORMAT_BYTES) || record.value() == null) {
            throw new DamagedLog(
                    place(record) + " is not in format " + FORMAT + ", the only one that this Lineclear reads");
        }
        try {
            return requireNonNull(Json.read(record.value(), type));
        } catch (RuntimeException e) {
            throw new DamagedLog(
                    place(record) + " cannot be read: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    /** Whether a record of a log is an event. One of no known kind counts, so that it is read and found wanting. */
    public static boolean isEntry(ConsumerRecord<String, byte[]> record) {
        return Kind.ENTRY.matches(record)
                || Stream.of(Kind.ANSWER, Kind.PROGRESS, Kind.POSITION, Kind.STARTED)
                        .noneMatch(kind -> kind.matches(record));
    }

    public static String place(ConsumerRecord<?, ?> record) {
        return "record " + record.offset() + " of " + record.topic() + "-" + record.partition();
    }
}
