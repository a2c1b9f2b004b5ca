package dev.lineclear.runtime.service;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.runtime.internal.Notices;
import dev.lineclear.runtime.kafka.Clients;
import dev.lineclear.runtime.kafka.KeptLayout;
import dev.lineclear.runtime.kafka.Topics;
import dev.lineclear.runtime.kafka.internal.KafkaFaults;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.springframework.kafka.core.KafkaAdmin;

/** Makes a railway's topics, and checks that they are of its shape and will keep its records. */
final class TopicSetUp {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Admin admin;
    private final Topics topics;

    private TopicSetUp(Admin admin, Topics topics) {
        this.admin = admin;
        this.topics = topics;
    }

    /** The layout is checked before the partitions are, because it can say what the difference is. */
    static void ensure(
            KafkaAdmin settings, Topics topics, List<NewTopic> wanted, Clients clients, Runnable checkLayout) {
        Object servers = settings.getConfigurationProperties().get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG);
        Admin admin = Admin.create(settings.getConfigurationProperties());
        try {
            TopicSetUp setUp = new TopicSetUp(admin, topics);
            setUp.makeMissing(wanted);
            setUp.checkKept(() -> KeptLayout.isKept(clients, topics));
            checkLayout.run();
            wanted.forEach(setUp::checkPartitions);
            setUp.checkReplicas();
        } catch (TimeoutException e) {
            throw new BadInput("Kafka at " + servers + " did not answer within " + PATIENCE.toSeconds() + " s", e);
        } catch (KafkaException e) {
            throw new BadInput(
                    "Kafka at " + servers + " would not set up the railway's topics: "
                            + KafkaFaults.fatal(e).orElse(e.toString()),
                    e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Where someone else has made them, this user need not be allowed to. */
    private void makeMissing(List<NewTopic> wanted) {
        Set<String> there = get(admin.listTopics().names());
        for (KafkaFuture<Void> making : admin.createTopics(Copies.minus(wanted, topic -> there.contains(topic.name())))
                .values()
                .values()) {
            try {
                get(making);
            } catch (TopicExistsException e) {
                // Another service of this railway has just made it.
            }
        }
    }

    private void checkKept(java.util.function.BooleanSupplier isStored) {
        for (TopicPartition first :
                List.of(topics.log(0), topics.layout(), topics.snapshots(0), topics.invitations())) {
            boolean keyed = first.equals(topics.snapshots(0)) || first.equals(topics.invitations());
            settingsOf(first.topic())
                    .flatMap(settings -> whyItLosesRecords(settings, keyed))
                    .ifPresent(why -> {
                        String fault = "topic " + first.topic() + " would lose the railway's records, as it has " + why
                                + "; give it "
                                + (keyed
                                        ? "cleanup.policy=compact"
                                        : "cleanup.policy=delete, retention.ms=-1 and retention.bytes=-1");
                        if (!isStored.getAsBoolean()) {
                            throw new BadInput(fault);
                        }
                        Notices.warn(fault);
                    });
        }
    }

    /** Of a {@code keyed} topic, only the last record under each key is needed. */
    private static Optional<String> whyItLosesRecords(Config settings, boolean keyed) {
        Function<String, String> value = name ->
                Optional.ofNullable(settings.get(name)).map(ConfigEntry::value).orElse("");
        String policy = value.apply("cleanup.policy");
        if (policy.contains("compact") && !keyed) {
            return Optional.of("cleanup.policy=" + policy);
        }
        return Stream.of("retention.ms", "retention.bytes")
                .filter(name -> policy.contains("delete")
                        && value.apply(name).matches("[0-9]+")
                        && !value.apply(name).equals(Long.toString(Long.MAX_VALUE)))
                .map(name -> name + "=" + value.apply(name))
                .findFirst();
    }

    private Optional<Config> settingsOf(String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            return Optional.ofNullable(
                    onceKnown(() -> admin.describeConfigs(List.of(resource)).all())
                            .get(resource));
        } catch (AuthorizationException e) {
            Notices.warn(
                    "this user lacks the ACL DescribeConfigs on the railway's topics, so it is not known whether they keep their records");
            return Optional.empty();
        }
    }

    private void checkPartitions(NewTopic topic) {
        int partitions = describe(topic.name()).partitions().size();
        if (partitions != topic.numPartitions()) {
            throw new BadInput("topic " + topic.name() + " has " + partitions + " partitions and this layout needs "
                    + topic.numPartitions() + ", so it holds another railway; choose another name for this one");
        }
    }

    private void checkReplicas() {
        int brokers = get(admin.describeCluster().nodes()).size();
        String log = topics.log(0).topic();
        if (brokers > 1
                && describe(log).partitions().stream()
                        .anyMatch(partition -> partition.replicas().size() == 1)) {
            Notices.warn(
                    "topic " + log + " has a single replica on a cluster of " + brokers
                            + " brokers, so the railway is lost with one of them; add replicas to it, and set lineclear.kafka.replicas for a new railway");
        }
    }

    private TopicDescription describe(String topic) {
        return requireNonNull(
                onceKnown(() -> admin.describeTopics(List.of(topic)).allTopicNames())
                        .get(topic));
    }

    /** A broker hears of a new topic a moment after it has been made. */
    private static <T> T onceKnown(Supplier<KafkaFuture<T>> question) {
        long giveUpNanos = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                return get(question.get());
            } catch (UnknownTopicOrPartitionException e) {
                if (giveUpNanos - System.nanoTime() < 0) {
                    throw e;
                }
                LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            }
        }
    }

    private static <T> T get(KafkaFuture<T> answer) {
        try {
            return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException fault ? fault : new KafkaException(e);
        } catch (java.util.concurrent.TimeoutException e) {
            throw new TimeoutException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
