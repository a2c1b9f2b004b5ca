package dev.lineclear.launcher.bench;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.runtime.json.Json;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Offers trains over REST on each absolute block section in turn, and watches for each offer at the box in advance. */
final class OfferLatency implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;

    private final ApiClient api;
    private final List<Section> sections;
    private final WebSocketReader reader;
    private final Map<String, CompletableFuture<Long>> awaited = new ConcurrentHashMap<>();
    private final AtomicInteger offered = new AtomicInteger();

    OfferLatency(ApiClient api, Layout layout) {
        this.api = api;
        sections = layout.sections().stream()
                .filter(section -> section.method().hasBlockInstruments())
                .toList();
        reader = new WebSocketReader(api);
        reader.open(
                sections.stream()
                        .map(section -> section.first().advance().text())
                        .distinct()
                        .collect(joining(",", "?box=", "")),
                (line, message) -> heard(message));
    }

    private void heard(String message) {
        long nanos = System.nanoTime();
        if (WebSocketReader.is("event", message)) {
            JsonNode entry = Json.MAPPER.readTree(message).path("entry");
            CompletableFuture<Long> seen = awaited.remove(Stream.of("box", "type", "section", "train")
                    .map(field -> entry.path(field).asString(""))
                    .collect(joining(" ")));
            if (seen != null) {
                seen.complete(nanos);
            }
        }
    }

    /** Says when the watcher saw it. */
    long offer() {
        int number = offered.getAndIncrement();
        Section section = sections.get(number % sections.size());
        Headcode train = new Headcode("2A" + (10 + number / sections.size() % 90));
        CompletableFuture<Long> seen = new CompletableFuture<>();
        awaited.put(section.first().advance() + " offer " + section.id() + " " + train, seen);
        api.command(section.first().rear(), new Offer(section.id(), train));
        return seen.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }

    @Override
    public void close() {
        reader.close();
    }
}
