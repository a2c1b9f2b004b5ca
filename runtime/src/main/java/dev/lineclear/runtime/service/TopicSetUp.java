package dev.lineclear.runtime.service;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.runtime.kafka.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.springframework.kafka.core.KafkaAdmin;

/** Makes a railway's topics, or checks that those already there were made for a railway of this shape. */
final class TopicSetUp {
    private static final int TIMEOUT_SECONDS = 20;

    private TopicSetUp() {}

    /** The layout is checked before the partitions are, because it can say what the difference is. */
    static void ensure(KafkaAdmin settings, Topics topics, Runnable checkLayout) {
        Object servers = settings.getConfigurationProperties().get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG);
        Admin admin = Admin.create(settings.getConfigurationProperties());
        try {
            Map<String, KafkaFuture<Void>> made =
                    admin.createTopics(topics.definitions()).values();
            List<NewTopic> found = new ArrayList<>();
            for (NewTopic topic : topics.definitions()) {
                if (wasThere(requireNonNull(made.get(topic.name())))) {
                    found.add(topic);
                }
            }
            checkLayout.run();
            for (NewTopic topic : found) {
                checkPartitions(admin, topic);
            }
        } catch (java.util.concurrent.TimeoutException e) {
            throw new BadInput("Kafka at " + servers + " did not answer within " + TIMEOUT_SECONDS + " s", e);
        } catch (ExecutionException e) {
            throw new BadInput("Kafka at " + servers + " would not set up the railway's topics: " + e.getCause(), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static boolean wasThere(KafkaFuture<Void> making)
            throws ExecutionException, InterruptedException, java.util.concurrent.TimeoutException {
        try {
            making.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
            return false;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof TopicExistsException) {
                return true;
            }
            throw e;
        }
    }

    private static void checkPartitions(Admin admin, NewTopic topic)
            throws ExecutionException, InterruptedException, java.util.concurrent.TimeoutException {
        try {
            KafkaFuture<TopicDescription> described = requireNonNull(admin.describeTopics(List.of(topic.name()))
                    .topicNameValues()
                    .get(topic.name()));
            int partitions = described
                    .get(TIMEOUT_SECONDS, TimeUnit.SECONDS)
                    .partitions()
                    .size();
            if (partitions != topic.numPartitions()) {
                throw new BadInput("topic " + topic.name() + " has " + partitions + " partitions and this layout needs "
                        + topic.numPartitions() + ", so it holds another railway; choose another name for this one");
            }
        } catch (ExecutionException e) {
            // Another service of this railway has only just made it.
            if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                throw e;
            }
        }
    }
}
