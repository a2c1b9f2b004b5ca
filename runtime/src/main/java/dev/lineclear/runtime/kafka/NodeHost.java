package dev.lineclear.runtime.kafka;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Sighting;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.SmartLifecycle;

/** Runs some of a railway's nodes in this process, and tells the others that they are alive. */
public final class NodeHost implements SmartLifecycle, HealthIndicator {
    private static final Duration PULSE = Duration.ofMillis(500);
    private static final Duration RESTING_PULSE = Duration.ofSeconds(1);

    private final Connection kafka;
    private final List<Shard> shards = new ArrayList<>();
    private final Supplier<@Nullable List<Sighting>> trains;
    private final ScheduledExecutorService pulses =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "pulse"));
    private volatile boolean running;

    public NodeHost(Connection kafka, List<? extends Node<?>> nodes) {
        this(kafka, nodes, Pacemaker.NONE, () -> null);
    }

    /** Hosts the world, which keeps its own time and says where its trains are. */
    public NodeHost(
            Connection kafka,
            List<? extends Node<?>> nodes,
            Pacemaker pacemaker,
            Supplier<@Nullable List<Sighting>> trains) {
        this.kafka = kafka;
        this.trains = trains;
        Map<Integer, List<Node<?>>> byShard = new TreeMap<>();
        nodes.forEach(node -> byShard.computeIfAbsent(kafka.topics().shardOf(node.id()), shard -> new ArrayList<>())
                .add(node));
        byShard.forEach((shard, hosted) -> {
            if (hosted.size() != kafka.topics().nodesOf(shard).size()) {
                throw new BadInput(kafka.topics().nodesOf(shard) + " share a shard, so one process must run them all");
            }
            shards.add(new Shard(kafka, shard, hosted, pacemaker, this::pulse));
        });
    }

    @Override
    public void start() {
        running = true;
        shards.forEach(Shard::start);
        pulseAgain(PULSE);
    }

    /** Every host keeps to the wall clock's beat, so that a reader is woken once for them all. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void pulseAgain(Duration beat) {
        pulses.schedule(
                () -> pulseAgain(pulse() ? PULSE : RESTING_PULSE),
                beat.toMillis() - System.currentTimeMillis() % beat.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    /** Says whether anything is going on. */
    private boolean pulse() {
        List<NodeId> alive = shards.stream()
                .filter(Shard::isServing)
                .flatMap(shard -> shard.nodes().stream())
                .toList();
        List<Sighting> sightings = trains.get();
        kafka.pulse(new Wire.Pulse(alive, sightings, null));
        return (sightings != null && !sightings.isEmpty()) || shards.stream().anyMatch(Shard::isBusy);
    }

    @Override
    public void stop() {
        running = false;
        pulses.shutdownNow();
        shards.forEach(Shard::askToStop);
        shards.forEach(Shard::stop);
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public Health health() {
        List<String> down = shards.stream()
                .filter(shard -> !shard.isServing())
                .flatMap(shard -> shard.nodes().stream())
                .map(NodeId::text)
                .toList();
        return (down.isEmpty() ? Health.up() : Health.down().withDetail("notServing", down)).build();
    }
}
