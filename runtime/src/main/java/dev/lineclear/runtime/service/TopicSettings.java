package dev.lineclear.runtime.service;

import dev.lineclear.model.BadInput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code lineclear.kafka}, for a cluster that has limits of its own.
 *
 * @param maxMessageBytes the largest record that is sent, and that a new topic is made to take
 * @param omitSettings the topic settings that the cluster does not let its users choose
 * @param replicas of a new topic; by default the broker's own number
 */
@ConfigurationProperties("lineclear.kafka")
record TopicSettings(
        @DefaultValue("16777216") int maxMessageBytes,
        @DefaultValue List<String> omitSettings,
        @Nullable Short replicas) {
    private static final int LEAST_MESSAGE_BYTES = 64 << 10;

    TopicSettings {
        if (maxMessageBytes < LEAST_MESSAGE_BYTES) {
            throw new BadInput("lineclear.kafka.max-message-bytes must be at least " + LEAST_MESSAGE_BYTES + ", not "
                    + maxMessageBytes);
        }
        if (replicas != null && replicas < 1) {
            throw new BadInput("lineclear.kafka.replicas must be at least 1, not " + replicas);
        }
    }

    List<NewTopic> applyTo(List<NewTopic> topics) {
        Set<String> known = new TreeSet<>();
        topics.forEach(topic -> known.addAll(topic.configs().keySet()));
        omitSettings.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw new BadInput("lineclear.kafka.omit-settings: "
                    + BadInput.unknown("setting of ours called", name, known).reason());
        });
        return topics.stream()
                .map(topic -> {
                    Map<String, String> settings = new TreeMap<>(topic.configs());
                    settings.replace("max.message.bytes", Integer.toString(maxMessageBytes));
                    omitSettings.forEach(settings::remove);
                    return new NewTopic(topic.name(), Optional.of(topic.numPartitions()), Optional.ofNullable(replicas))
                            .configs(settings);
                })
                .toList();
    }
}
