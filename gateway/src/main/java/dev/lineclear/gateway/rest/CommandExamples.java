package dev.lineclear.gateway.rest;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.TextFile;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** An example of each command, for the API's descriptions. */
final class CommandExamples {
    private static final String FILE = "/api/commands.jsonl";

    private CommandExamples() {}

    static Map<String, JsonNode> byType() {
        try (InputStream in = requireNonNull(CommandExamples.class.getResourceAsStream(FILE))) {
            return new TreeMap<>(TextFile.read(FILE, in)
                    .text()
                    .lines()
                    .map(Json.MAPPER::readTree)
                    .collect(Collectors.toMap(command -> command.path("type").asString(), command -> command)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
