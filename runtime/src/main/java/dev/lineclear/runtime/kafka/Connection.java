package dev.lineclear.runtime.kafka;

import dev.lineclear.model.layout.Layout;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.springframework.kafka.core.KafkaTemplate;

/**
 * The layout, topics and Kafka clients with which one service reaches its railway.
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

    /** Tells every gateway that these people have a stream open at this one. */
    public void sayPresent(Set<String> names) {
        pulse(new Wire.Pulse(List.of(), null, names));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void pulse(Wire.Pulse pulse) {
        try {
            template.send(Wire.record(topics.pulse(), Wire.Kind.PULSE, null, pulse));
        } catch (RuntimeException unreachable) {
            // A pulse that is lost shows as silence, which is the truth.
        }
    }

    @Override
    public void close() {
        template.getProducerFactory().reset();
    }
}
