package dev.lineclear.runtime.service;

import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.runtime.kafka.Clients;
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.KeptLayout;
import dev.lineclear.runtime.kafka.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.core.KafkaAdmin;
import org.springframework.kafka.core.ProducerFactory;

/** Connects a service to its railway: the layout, the topics, and Kafka clients from the {@code spring.kafka} settings. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(RailwaySettings.class)
public class RailwayConfiguration {
    @Bean
    Layout layout(RailwaySettings settings) {
        return LayoutFiles.load(settings.layout());
    }

    @Bean
    Connection connection(
            RailwaySettings settings,
            Layout layout,
            KafkaAdmin admin,
            ConsumerFactory<?, ?> consumers,
            ProducerFactory<?, ?> producers,
            MeterRegistry meters,
            ApplicationEventPublisher events) {
        Topics topics = settings.topics(layout);
        Clients clients = new Clients(consumers, producers);
        TopicSetUp.ensure(
                admin, topics, () -> KeptLayout.check(clients, topics, LayoutFiles.source(settings.layout()), layout));
        return new Connection(
                layout,
                topics,
                clients,
                clients.template(),
                meters,
                why -> events.publishEvent(new ServiceStopped(why)));
    }
}
