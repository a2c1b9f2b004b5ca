package dev.lineclear.interlocking;

import dev.lineclear.rules.interlocking.InterlockingNode;
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.NodeHost;
import dev.lineclear.runtime.service.RailwayConfiguration;
import dev.lineclear.runtime.service.RailwaySettings;
import dev.lineclear.runtime.service.Services;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Runs the interlocking of one named box, or of several. */
@SpringBootApplication(proxyBeanMethods = false)
@Import(RailwayConfiguration.class)
public class InterlockingService {
    public static final String NAME = "interlocking-service";

    public static void main(String[] arguments) {
        Services.main(InterlockingService.class, NAME, arguments);
    }

    @Bean
    NodeHost interlockings(Connection kafka, RailwaySettings settings) {
        return new NodeHost(
                kafka,
                settings.boxesOf(kafka.layout()).stream()
                        .map(box -> new InterlockingNode(kafka.layout(), box))
                        .toList());
    }
}
