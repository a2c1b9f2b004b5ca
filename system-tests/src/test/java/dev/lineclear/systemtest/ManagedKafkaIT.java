package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.live.EmbeddedKafka;
import dev.lineclear.model.Copies;
import dev.lineclear.runtime.service.Secret;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.FeatureUpdate;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.UpdateFeaturesOptions;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker as a provider runs one: with ACLs, a policy on topics, records that expire by default, and transaction version 1. */
@Tag("slow")
class ManagedKafkaIT {
    private static final String PASSWORD = Secret.generate();
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username='%s' password='" + PASSWORD
                    + "'";
    private static final List<String> WITHIN_POLICY = List.of(
            "--lineclear.kafka.max-message-bytes=1000000",
            "--lineclear.kafka.omit-settings=segment.bytes,flush.messages");

    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (topic.topic().startsWith("strict")
                    && (topic.configs().containsKey("segment.bytes")
                            || topic.configs().containsKey("flush.messages")
                            || Integer.parseInt(topic.configs().getOrDefault("max.message.bytes", "0")) > 1_000_000)) {
                throw new PolicyViolationException("that is not for you to choose");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @TempDir
    static Path folder;

    static EmbeddedKafka kafka;
    static Admin admin;

    @BeforeAll
    static void start() {
        kafka = new EmbeddedKafka(folder, settings -> {
            settings.put("listeners", settings.getProperty("listeners").replace("PLAINTEXT", "SASL_PLAINTEXT"));
            settings.putAll(Map.of(
                    "listener.security.protocol.map", "SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                    "inter.broker.listener.name", "SASL_PLAINTEXT",
                    "sasl.mechanism.inter.broker.protocol", "PLAIN",
                    "sasl.enabled.mechanisms", "PLAIN",
                    "listener.name.sasl_plaintext.plain.sasl.jaas.config",
                            LOGIN.formatted("admin") + " user_admin='" + PASSWORD + "' user_railway='" + PASSWORD
                                    + "';",
                    "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                    "super.users", "User:admin;User:ANONYMOUS",
                    "create.topic.policy.class.name", Policy.class.getName()));
            return settings;
        });
        admin = Admin.create(Map.of(
                "bootstrap.servers",
                kafka.address(),
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN.formatted("admin") + ";"));
        join(admin.updateFeatures(
                        Map.of(
                                "transaction.version",
                                new FeatureUpdate((short) 1, FeatureUpdate.UpgradeType.SAFE_DOWNGRADE)),
                        new UpdateFeaturesOptions())
                .all());
    }

    @AfterAll
    static void stop() {
        admin.close();
        kafka.close();
    }

    private static <T> T join(KafkaFuture<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    private static void allow(ResourceType type, String railway, AclOperation... operations) {
        join(admin.createAcls(Stream.of(operations)
                        .map(operation -> new AclBinding(
                                new ResourcePattern(type, railway + ".", PatternType.PREFIXED),
                                new AccessControlEntry("User:railway", "*", operation, AclPermissionType.ALLOW)))
                        .toList())
                .all());
    }

    /** These, and {@link #allowTransactions}, are all that docs/operating/deploying.md asks for. */
    private static void allowTopics(String railway) {
        allow(
                ResourceType.TOPIC,
                railway,
                AclOperation.CREATE,
                AclOperation.DESCRIBE,
                AclOperation.DESCRIBE_CONFIGS,
                AclOperation.READ,
                AclOperation.WRITE);
    }

    private static void allowTransactions(String railway) {
        allow(ResourceType.TRANSACTIONAL_ID, railway, AclOperation.DESCRIBE, AclOperation.WRITE);
    }

    private static Spawned simulator(String railway, List<String> own) {
        return Spawned.lineclear(
                Map.of(),
                Copies.joined(
                        List.of(
                                "service",
                                "simulator",
                                "--lineclear.layout=three-boxes",
                                "--lineclear.shards=1",
                                "--lineclear.railway=" + railway,
                                "--spring.kafka.bootstrap-servers=" + kafka.address(),
                                "--spring.kafka.security.protocol=SASL_PLAINTEXT",
                                "--spring.kafka.properties.sasl.mechanism=PLAIN",
                                "--spring.kafka.properties.sasl.jaas.config=" + LOGIN.formatted("railway") + ";"),
                        own));
    }

    private static void assertStops(Spawned service, String why) {
        try (service) {
            service.awaitOutput(why);
            assertThat(service.status()).isPositive();
        }
    }

    private static void awaitRecords(String railway, Spawned service) {
        TopicPartition log = new TopicPartition(railway + ".log", 0);
        java.util.function.LongSupplier end =
                () -> join(admin.listOffsets(Map.of(log, org.apache.kafka.clients.admin.OffsetSpec.latest()))
                                .partitionResult(log))
                        .offset();
        long from = end.getAsLong();
        TestClient.until(() -> end.getAsLong() > from + 10 || !service.process().isAlive());
        assertThat(service.process().isAlive()).as(service.output()).isTrue();
    }

    @Test
    void aMissingAclStopsTheServiceAndIsNamed() {
        allowTopics("half");
        assertStops(
                simulator("half", List.of()),
                "error: Kafka lacks an ACL for this user (Transactional Id authorization failed");
    }

    @Test
    void aRailwayFitsTheProvidersLimitsAndOutlivesBeingFencedByTheBroker() {
        allowTopics("strict");
        allowTransactions("strict");
        assertStops(simulator("strict", List.of()), "see lineclear.kafka.omit-settings");
        try (Spawned service = simulator("strict", WITHIN_POLICY)) {
            service.awaitOutput(": Started ");
            awaitRecords("strict", service);
            // This is what the broker does to a transaction that times out.
            join(admin.fenceProducers(List.of("strict.shard-0")).all());
            service.awaitOutput("starts afresh");
            awaitRecords("strict", service);
        }

        join(admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, "strict.log"),
                        List.of(new AlterConfigOp(
                                new ConfigEntry("retention.ms", "86400000"), AlterConfigOp.OpType.SET))))
                .all());
        try (Spawned stored = simulator("strict", WITHIN_POLICY)) {
            stored.awaitOutput(": Started ");
            assertThat(stored.output())
                    .contains("topic strict.log would lose the railway's records, as it has retention.ms=86400000");
        }
    }

    @Test
    void aNewRailwayIsRefusedALogThatWouldExpire() {
        allowTopics("brief");
        join(admin.createTopics(List.of(new NewTopic("brief.log", 3, (short) 1)))
                .all());
        assertStops(
                simulator("brief", List.of()),
                "error: topic brief.log would lose the railway's records, as it has retention.ms=604800000");
    }
}
