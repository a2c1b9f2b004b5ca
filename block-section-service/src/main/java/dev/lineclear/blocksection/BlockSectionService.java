package dev.lineclear.blocksection;

import dev.lineclear.rules.block.BlockNode;
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.NodeHost;
import dev.lineclear.runtime.service.RailwayConfiguration;
import dev.lineclear.runtime.service.RailwaySettings;
import dev.lineclear.runtime.service.Services;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Runs the block working of one named box, or of several. */
@SpringBootApplication(proxyBeanMethods = false)
@Import(RailwayConfiguration.class)
public class BlockSectionService {
    public static final String NAME = "block-section-service";

    public static void main(String[] arguments) {
        Services.main(BlockSectionService.class, NAME, arguments);
    }

    @Bean
    NodeHost boxes(Connection kafka, RailwaySettings settings) {
        return new NodeHost(
                kafka,
                settings.boxesOf(kafka.layout()).stream()
                        .map(box -> new BlockNode(kafka.layout(), box))
                        .toList());
    }
}
