package dev.lineclear.launcher.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.launcher.internal.PrivateFolders;
import dev.lineclear.model.BadInput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.UnaryOperator;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real Kafka broker in this process. It is the only class that touches Kafka's internal API. */
public final class EmbeddedKafka implements AutoCloseable {
    private static final int NODE = 1;
    private static final int CORES = Math.min(8, Runtime.getRuntime().availableProcessors());
    private static final String HANDLERS = "num.io.threads";
    private static final String FLUSH_AFTER = "log.flush.interval.messages";
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final String address = Ports.LOOPBACK + ":" + Ports.free();

    public EmbeddedKafka(Path folder) {
        this(folder, UnaryOperator.identity());
    }

    /** {@code adjusted} is given the usual settings, and returns those to be used. */
    public EmbeddedKafka(Path folder, UnaryOperator<Properties> adjusted) {
        if (folder.toString().contains(",")) {
            throw new BadInput("Kafka cannot keep its logs in a folder with a comma in its path: " + folder);
        }
        try {
            PrivateFolders.make(folder);
        } catch (IOException e) {
            throw new Stopped("Kafka could not prepare " + folder + ": " + e, e);
        }
        if (!Files.exists(folder.resolve("meta.properties"))) {
            format(folder);
        }
        server = new KafkaRaftServer(KafkaConfig.fromProps(adjusted.apply(settings(folder)), false), Time.SYSTEM);
        server.startup();
    }

    /** A broker that cannot write ends the whole process at once. This runs first, and must not wait for the broker. */
    static void beforeHalting(Runnable lastWords) {
        org.apache.kafka.common.utils.internals.Exit.Procedure halt = (status, message) -> {
            try {
                lastWords.run();
            } finally {
                Runtime.getRuntime().halt(1);
            }
        };
        org.apache.kafka.common.utils.internals.Exit.setHaltProcedure(halt);
        org.apache.kafka.common.utils.internals.Exit.setExitProcedure(halt);
    }

    /** As a replicated cluster runs, leaving it to the system when a write reaches the disk. */
    static Properties withoutFsync(Properties settings) {
        settings.remove(FLUSH_AFTER);
        settings.put(HANDLERS, Integer.toString(Math.max(2, CORES)));
        return settings;
    }

    private static void format(Path folder) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(folder.toString()))
                    .setMetadataLogDirectory(folder.toString())
                    .setControllerListenerName(CONTROLLER)
                    .run();
        } catch (Exception e) {
            throw new Stopped("Kafka could not prepare " + folder + ": " + e.getMessage(), e);
        }
    }

    private Properties settings(Path folder) {
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE));
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
        settings.put("log.dirs", folder.toString());
        settings.put("auto.create.topics.enable", "false");
        // With no replica to fall back on, a write is durable only once it is on disk.
        settings.put(FLUSH_AFTER, "1");
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.state.log.num.partitions", "4");
        settings.put("transaction.state.log.segment.bytes", Integer.toString(16 << 20));
        settings.put("add.partitions.to.txn.retry.backoff.ms", "1");
        // After a crash the broker must wait out its own last session before it can register again.
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("broker.session.timeout.ms", "4000");
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        settings.put("log.index.size.max.bytes", Integer.toString(1 << 20));
        settings.put("metric.reporters", "");
        settings.put("metadata.max.idle.interval.ms", "0");
        // Threads that take turns on one core each start with a cold cache. A handler waits while it syncs, so has
        // company.
        settings.put("num.network.threads", Integer.toString(Math.max(1, CORES / 2)));
        settings.put(HANDLERS, Integer.toString(2 * CORES));
        return settings;
    }

    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
