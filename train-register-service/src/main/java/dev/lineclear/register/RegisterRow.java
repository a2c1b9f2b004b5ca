package dev.lineclear.register;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.LogRecord.Ref;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.json.Subjects;
import dev.lineclear.runtime.kafka.Wire;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An entry as its node logged it, with the fields that the register files it under. The event itself is never
 * interpreted, so the register keeps types that it has not heard of.
 */
record RegisterRow(
        NodeId node,
        long sequence,
        long clock,
        RailwayTime time,
        String type,
        Subjects subjects,
        @Nullable Ref cause,
        String body) {
    private record Envelope(
            NodeId node,
            long sequence,
            long clock,
            RailwayTime time,
            @Nullable Ref cause,
            JsonNode event) {}

    static RegisterRow of(ConsumerRecord<String, byte[]> record) {
        return of(Wire.read(record, Envelope.class), new String(record.value(), UTF_8));
    }

    static RegisterRow of(String body) {
        return of(Json.MAPPER.readValue(body, Envelope.class), body);
    }

    private static RegisterRow of(Envelope entry, String body) {
        return new RegisterRow(
                entry.node(),
                entry.sequence(),
                entry.clock(),
                entry.time(),
                entry.event().path("type").asString(),
                Subjects.of(entry.event()),
                entry.cause(),
                body);
    }
}
