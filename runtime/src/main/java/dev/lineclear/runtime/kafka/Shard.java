package dev.lineclear.runtime.kafka;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ProducerFencedException;

/** Hosts the nodes of one partition: fence, then replay, then serve. Once another process has fenced it, it stops. */
final class Shard extends Worker {
    /** A shard that is stuck, as in a commit to a broker that has gone, must not be reported alive. */
    private static final Duration STUCK = Duration.ofSeconds(2);

    private static final Duration QUIET = Duration.ofSeconds(10);
    private static final Duration FOR_A_SUCCESSOR = Duration.ofSeconds(3);

    private final Connection kafka;
    private final int number;
    private final List<Node<?>> nodes;
    private final Pacemaker pacemaker;
    private final ShardMeters meters;
    private final Runnable onServing;
    private final String process = UUID.randomUUID().toString();
    private long fencedAt = -1;

    /** No other process has written to the log between {@link #fencedAt} and here. */
    private long ownUntil;

    private volatile boolean serving;
    private volatile long turnedNanos;
    private volatile long enteredNanos = System.nanoTime();

    Shard(Connection kafka, int number, List<Node<?>> nodes, Pacemaker pacemaker, Runnable onServing) {
        super("shard-" + number, kafka.giveUp());
        this.kafka = kafka;
        this.number = number;
        this.nodes = nodes;
        this.pacemaker = pacemaker;
        this.onServing = onServing;
        meters = new ShardMeters(kafka.meters(), number);
    }

    List<NodeId> nodes() {
        return nodes.stream().map(Node::id).toList();
    }

    boolean isServing() {
        return serving && System.nanoTime() - turnedNanos < STUCK.toNanos();
    }

    boolean isBusy() {
        return System.nanoTime() - enteredNanos < QUIET.toNanos();
    }

    @Override
    protected void work() {
        try (ShardLog log = new ShardLog(kafka.clients(), kafka.topics(), number);
                ShardSession session =
                        new ShardSession(kafka.clients(), kafka.layout(), kafka.topics(), number, log, pacemaker)) {
            try (Replay replay = new Replay(kafka.clients(), kafka.topics())) {
                stopIfReplaced(replay);
                fencedAt = log.fence(process);
                wakePredecessor();
                session.recover(nodes, replay, fencedAt);
            }
            while (!isStopping()) {
                boolean entered = meters.count(session.turn()) > 0;
                ownUntil = log.end();
                turnedNanos = System.nanoTime();
                if (entered) {
                    enteredNanos = System.nanoTime();
                }
                if (!serving && session.isServing()) {
                    serving = true;
                    onServing.run();
                }
            }
        } catch (KafkaException e) {
            serving = false;
            if (isFencing(e)) {
                awaitSuccessor();
            }
            throw e;
        } finally {
            serving = false;
        }
    }

    /** Under transaction version 1, a broker that times a transaction out also fences its producer. Only a successor marks the log. */
    private void awaitSuccessor() {
        long giveUpNanos = System.nanoTime() + FOR_A_SUCCESSOR.toNanos();
        try (Replay replay = new Replay(kafka.clients(), kafka.topics())) {
            while (giveUpNanos - System.nanoTime() > 0 && !isStopping()) {
                stopIfReplaced(replay);
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        }
    }

    /** An idle predecessor would not find out that it has been fenced until it next had something to write. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void wakePredecessor() {
        try {
            kafka.template()
                    .send(Wire.record(
                            kafka.topics().commands(number), Wire.Kind.STARTED, null, new Wire.Started(process)));
        } catch (org.springframework.kafka.KafkaException unreachable) {
            throw new KafkaException(unreachable);
        }
    }

    /** After a fault of unknown cause, fencing again would take the shard back from a rightful successor. */
    private void stopIfReplaced(Replay replay) {
        TopicPartition own = kafka.topics().log(number);
        if (fencedAt >= 0) {
            long end = requireNonNull(replay.ends(List.of(own)).get(own));
            replay.read(own, Math.max(fencedAt, ownUntil), end, record -> {
                if (Wire.Kind.STARTED.matches(record)
                        && !Wire.read(record, Wire.Started.class).process().equals(process)) {
                    throw replaced();
                }
            });
            ownUntil = end;
        }
    }

    private static boolean isFencing(Throwable fault) {
        return fault instanceof ProducerFencedException || (fault.getCause() != null && isFencing(fault.getCause()));
    }

    private Finished replaced() {
        return new Finished("another process has taken over "
                + nodes().stream().map(NodeId::text).collect(joining(", "))
                + ", so this one has been fenced and stops");
    }
}
