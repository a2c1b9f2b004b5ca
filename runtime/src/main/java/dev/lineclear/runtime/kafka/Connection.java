package dev.lineclear.runtime.kafka;

import dev.lineclear.model.layout.Layout;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Consumer;
import org.springframework.kafka.core.KafkaTemplate;

/**
 * One service's connection to its railway.
 *
 * @param giveUp stops the service, saying why
 */
public record Connection(
        Layout layout,
        Topics topics,
        Clients clients,
        KafkaTemplate<String, byte[]> template,
        MeterRegistry meters,
        Consumer<String> giveUp)
        implements AutoCloseable {
    public Orders orders() {
        return new Orders(template, topics);
    }

    @Override
    public void close() {
        template.getProducerFactory().reset();
    }
}
