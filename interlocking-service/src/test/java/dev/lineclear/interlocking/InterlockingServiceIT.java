package dev.lineclear.interlocking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.Signalling;
import dev.lineclear.runtime.host.RailwayView;
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.LogFollower;
import dev.lineclear.runtime.service.Services;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.kafka.test.EmbeddedKafkaBroker;
import org.springframework.kafka.test.context.EmbeddedKafka;

@EmbeddedKafka(
        brokerProperties = {
            "transaction.state.log.replication.factor=1",
            "transaction.state.log.min.isr=1",
            "transaction.state.log.num.partitions=1"
        })
class InterlockingServiceIT {

    private static ConfigurableApplicationContext start(EmbeddedKafkaBroker broker, String boxes) {
        return Services.start(
                InterlockingService.class,
                InterlockingService.NAME,
                why -> {},
                "--spring.kafka.bootstrap-servers=" + broker.getBrokersAsString(),
                "--lineclear.layout=three-boxes",
                "--lineclear.boxes=" + boxes);
    }

    @Test
    void itRunsTheBoxesThatItIsGivenAndNoOthers(EmbeddedKafkaBroker broker) {
        try (ConfigurableApplicationContext service = start(broker, "a,c")) {
            Connection kafka = service.getBean(Connection.class);
            List<Node<?>> nodes = Signalling.nodes(kafka.layout());
            RailwayView view = new RailwayView(nodes);
            LogFollower logs = new LogFollower(kafka, view);
            logs.start();
            try {
                await().atMost(Duration.ofMinutes(2))
                        .untilAsserted(() -> assertThat(nodes)
                                .map(Node::id)
                                .filteredOn(view::isOnline)
                                .map(NodeId::text)
                                .containsExactlyInAnyOrder("a/interlocking", "c/interlocking"));
            } finally {
                logs.stop();
            }
        }
    }

    @Test
    void itRefusesABoxThatTheLayoutLacks(EmbeddedKafkaBroker broker) {
        assertThatThrownBy(() -> start(broker, "z")).rootCause().hasMessageContaining("there is no box 'z'");
    }
}
