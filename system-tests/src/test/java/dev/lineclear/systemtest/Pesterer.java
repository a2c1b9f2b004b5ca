package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Gives commands at every box without a pause, each under a name of its own, and remembers what it was told. */
final class Pesterer implements AutoCloseable {
    /** The status of a request whose connection failed. */
    private static final int CUT_OFF = 0;

    private record Told(int status, Instant at) {}

    private final TestCluster cluster;
    private final Map<String, Told> told = new ConcurrentHashMap<>();
    private final List<CompletableFuture<?>> clients = new ArrayList<>();
    private volatile boolean stopping;

    Pesterer(TestCluster cluster) {
        this.cluster = cluster;
        Map.of("a", "b-a-down", "b", "a-b-up", "c", "b-c-up")
                .forEach((box, section) -> clients.add(
                        CompletableFuture.runAsync(() -> pester(box, section), task -> new Thread(task).start())));
    }

    /** Neither command disturbs a train: the block working enters the one, and the interlocking refuses the other. */
    private void pester(String box, String section) {
        List<String> commands = List.of(
                "{'type': 'correct', 'node': '" + box + "/interlocking', 'sequence': 1, 'text': 'checked'}",
                "{'type': 'welwyn-release', 'section': '" + section + "'}");
        for (int number = 0; !stopping; number++) {
            String name = "client-" + box + "-" + number;
            String command = commands.get(number % 2);
            boolean retries = number % 4 < 2;
            await().atMost(Spawned.PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(200))
                    .until(() -> isAnswer(give(name, box, command)) || !retries);
        }
    }

    private int give(String name, String box, String command) {
        int status;
        try {
            status = cluster.request(
                            cluster.token(name), "/boxes/" + box + "/commands", command, "Idempotency-Key", name)
                    .status();
        } catch (CompletionException gatewayDown) {
            status = CUT_OFF;
        }
        told.put(name, new Told(status, Instant.now()));
        return status;
    }

    private static boolean isAnswer(int status) {
        return status == 200 || status == 409;
    }

    Map<Integer, Long> statuses() {
        return told.values().stream().collect(Collectors.groupingBy(Told::status, TreeMap::new, Collectors.counting()));
    }

    /** An answer means one entry, a 503 means none, and nothing is decided once a 504 has been given. */
    void assertEachEnteredAsTold(List<JsonNode> register) {
        Map<String, List<JsonNode>> entered = register.stream()
                .filter(entry -> List.of("correction", "refused")
                        .contains(entry.path("type").asString()))
                .collect(Collectors.groupingBy(entry -> entry.path("actor").asString()));
        assertThat(statuses()).containsKeys(200, 409, 503);
        told.forEach((name, last) -> {
            List<JsonNode> entries = entered.getOrDefault(name, List.of());
            switch (last.status()) {
                case 200, 409 -> assertThat(entries).as(name).hasSize(1);
                case 503 -> assertThat(entries).as(name).isEmpty();
                case 504 ->
                    assertThat(entries)
                            .as(name)
                            .hasSizeLessThan(2)
                            .allMatch(entry ->
                                    Instant.parse(entry.path("wall").asString()).isBefore(last.at()));
                case CUT_OFF -> assertThat(entries).as(name).hasSizeLessThan(2);
                default -> fail("%s was answered with status %d", name, last.status());
            }
        });
    }

    @Override
    public void close() {
        stopping = true;
        clients.forEach(CompletableFuture::join);
    }
}
