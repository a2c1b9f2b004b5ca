package dev.lineclear.systemtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.gateway.access.Holder;
import dev.lineclear.gateway.access.Tokens;
import dev.lineclear.launcher.live.EmbeddedDatabase;
import dev.lineclear.launcher.live.Ports;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Role;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.register.Audit;
import dev.lineclear.runtime.kafka.Clients;
import dev.lineclear.runtime.kafka.Topics;
import dev.lineclear.runtime.service.Secret;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;

/** A railway as it would be deployed: three brokers, a database, and each service, all as processes that can be killed. */
final class TestCluster extends TestClient implements AutoCloseable {
    static final List<String> BROKERS = List.of("broker-1", "broker-2", "broker-3");
    private static final String PASSWORD = "for-this-test";

    final Topics topics = new Topics("lineclear", LayoutFiles.load("three-boxes"), 3);
    private final Path folder;
    private final String secret = Secret.generate();
    private final Map<String, Integer> ports = new HashMap<>();
    private final Map<String, Spawned> running = new LinkedHashMap<>();
    private final List<Spawned> started = new ArrayList<>();
    private EmbeddedDatabase database;
    private int databases;

    TestCluster(Path folder) {
        this.folder = folder;
        controller = token("controller");
        url = "http://" + address("gateway");
    }

    String token(String name) {
        return Tokens.issue(
                new Secret(secret),
                new Holder(name, Role.CONTROLLER, List.of()),
                Instant.now().plus(Duration.ofDays(1)));
    }

    private int port(String name) {
        return ports.computeIfAbsent(name, unused -> Ports.free());
    }

    private String address(String name) {
        return Ports.LOOPBACK + ":" + port(name);
    }

    private Map<String, Object> kafka() {
        return Map.of("bootstrap.servers", BROKERS.stream().map(this::address).collect(joining(",")));
    }

    void startServers() throws IOException {
        String cluster = Uuid.randomUuid().toString();
        for (String broker : BROKERS) {
            Files.writeString(settingsOf(broker), brokerSettings(broker));
            assertThat(StorageTool.execute(
                            new String[] {
                                "format",
                                "-t=" + cluster,
                                "-c",
                                settingsOf(broker).toString()
                            },
                            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8)))
                    .isZero();
            start(broker);
        }
        startDatabase();
        awaitReplicas();
    }

    private Path settingsOf(String broker) {
        return folder.resolve(broker + ".properties");
    }

    private String brokerSettings(String broker) {
        String voters = BROKERS.stream()
                .map(each -> number(each) + "@" + address(each + "-controller"))
                .collect(joining(","));
        return """
            process.roles=broker,controller
            node.id=%d
            controller.quorum.voters=%s
            controller.listener.names=CONTROLLER
            listeners=PLAINTEXT://%s,CONTROLLER://%s
            log.dirs=%s
            default.replication.factor=3
            min.insync.replicas=2
            transaction.state.log.num.partitions=3
            broker.heartbeat.interval.ms=500
            broker.session.timeout.ms=4000
            log.cleaner.dedupe.buffer.size=8388608
            log.index.size.max.bytes=1048576
            """.formatted(
                number(broker), voters, address(broker), address(broker + "-controller"), folder.resolve(broker));
    }

    private static int number(String broker) {
        return BROKERS.indexOf(broker) + 1;
    }

    /** Starts a broker, a service, or one service of some boxes, as in {@code interlocking-service:a,b}. */
    Spawned start(String name) {
        Spawned spawned = BROKERS.contains(name)
                ? Spawned.java(
                        Map.of(),
                        List.of(
                                "-Xmx400m",
                                "-cp",
                                Spawned.JAR,
                                "kafka.Kafka",
                                settingsOf(name).toString()))
                : service(name, port(name));
        started.add(spawned);
        running.put(name, spawned);
        return spawned;
    }

    /** Starts a second copy, which from now on is the one that goes by this name. Returns the first. */
    Spawned replace(String name) {
        Spawned first = running.get(name);
        ports.remove(name);
        start(name);
        return first;
    }

    private Spawned service(String name, int port) {
        String[] parts = name.split(":", -1);
        return Spawned.java(
                Map.of("LINECLEAR_SECRET", secret, "SPRING_DATASOURCE_PASSWORD", PASSWORD),
                List.of(
                        "-Xmx256m",
                        "-jar",
                        Spawned.JAR,
                        "service",
                        parts[0],
                        "--server.port=" + port,
                        "--lineclear.layout=three-boxes",
                        "--lineclear.boxes=" + (parts.length > 1 ? parts[1] : ""),
                        "--lineclear.register-url=http://" + address("train-register-service"),
                        "--lineclear.simulator.speed=60",
                        "--spring.kafka.bootstrap-servers=" + kafka().get("bootstrap.servers"),
                        "--spring.datasource.url=" + database.url(),
                        "--spring.datasource.username=" + EmbeddedDatabase.USER));
    }

    /** A service of another railway on the same brokers. */
    Spawned stranger(String... settings) {
        return Spawned.lineclear(
                Map.of(),
                Copies.joined(
                        List.of(
                                "service",
                                "block-section-service",
                                "--lineclear.layout=three-boxes",
                                "--lineclear.shards=1",
                                "--lineclear.railway=other",
                                "--spring.kafka.bootstrap-servers=" + kafka().get("bootstrap.servers")),
                        List.of(settings)));
    }

    void deleteStrangersTopics() {
        try (Admin admin = Admin.create(kafka())) {
            join(admin.deleteTopics(join(admin.listTopics().names()).stream()
                            .filter(topic -> topic.startsWith("other."))
                            .toList())
                    .all());
        }
    }

    Spawned process(String name) {
        return running.get(name);
    }

    void awaitStarted(String name) {
        process(name).awaitOutput(": Started ");
    }

    void kill(String name) {
        process(name).process().destroyForcibly().onExit().join();
    }

    void startDatabase() {
        database = new EmbeddedDatabase(
                folder.resolve("postgres-" + databases), PASSWORD, folder.resolve("postgres.log"), port("postgres"));
    }

    void killDatabase() {
        CrashIT.killWithChildren(database.process().orElseThrow());
        database.close();
    }

    /** The next database to be started will be an empty one. */
    void loseDatabase() {
        killDatabase();
        databases++;
    }

    String leaderOf(NodeId node) {
        try (Admin admin = Admin.create(kafka())) {
            return BROKERS.get(partitions(admin, List.of(topics.log(0).topic()))
                            .get(topics.shardOf(node))
                            .leader()
                            .id()
                    - 1);
        }
    }

    /** Waits until all three brokers are up, and each has every record. */
    void awaitReplicas() {
        try (Admin admin = Admin.create(kafka())) {
            until(() -> join(admin.describeCluster().nodes()).size() == BROKERS.size()
                    && partitions(
                                    admin,
                                    join(admin.listTopics(new ListTopicsOptions().listInternal(true))
                                            .names()))
                            .stream()
                            .allMatch(partition -> partition.isr().size() == BROKERS.size()));
        }
    }

    private static List<TopicPartitionInfo> partitions(Admin admin, Collection<String> names) {
        return join(admin.describeTopics(names).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .toList();
    }

    private static <T> T join(KafkaFuture<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    Audit.Report audit() {
        return Audit.of(
                new DriverManagerDataSource(database.url(), EmbeddedDatabase.USER, PASSWORD),
                new Clients(new DefaultKafkaConsumerFactory<>(kafka()), new DefaultKafkaProducerFactory<>(kafka())),
                topics);
    }

    @Override
    public void close() {
        started.forEach(spawned -> spawned.process().destroyForcibly().onExit().join());
        if (database != null) {
            database.close();
        }
    }
}
