package dev.lineclear.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.runtime.service.Secret;
import dev.lineclear.runtime.service.Services;
import java.time.Duration;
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
class SimulatorServiceIT {

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static ConfigurableApplicationContext start(EmbeddedKafkaBroker broker, int speed) {
        return Services.start(
                SimulatorService.class,
                SimulatorService.NAME,
                why -> {},
                "--spring.kafka.bootstrap-servers=" + broker.getBrokersAsString(),
                "--lineclear.layout=three-boxes",
                "--lineclear.secret=" + Secret.generate(),
                "--lineclear.simulator.start=09:00",
                "--lineclear.simulator.speed=" + speed);
    }

    private static RailwayTime firstTimeAfter(ConfigurableApplicationContext service, RailwayTime after) {
        LiveClock clock = service.getBean(LiveClock.class);
        return await().atMost(PATIENCE)
                .until(() -> clock.committed().map(LiveClock.Committed::time).orElse(after), after::isBefore);
    }

    @Test
    void itsClockRunsWithNoBoxAliveAndCarriesOnAfterARestart(EmbeddedKafkaBroker broker) {
        RailwayTime reached;
        try (ConfigurableApplicationContext service = start(broker, 1000)) {
            reached = firstTimeAfter(service, new RailwayTime("2020-01-01T09:20:00"));
        }
        try (ConfigurableApplicationContext service = start(broker, 1)) {
            assertThat(firstTimeAfter(service, new RailwayTime("2020-01-01T09:00:00"))
                            .secondsSince(reached))
                    .isNotNegative();
        }
    }
}
