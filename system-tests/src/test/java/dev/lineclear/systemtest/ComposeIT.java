package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.Contract;
import dev.lineclear.launcher.live.EmbeddedDatabase;
import dev.lineclear.launcher.live.EmbeddedKafka;
import dev.lineclear.launcher.live.Ports;
import dev.lineclear.model.TextFile;
import dev.lineclear.runtime.service.Secret;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Starts what the Compose file would, with its settings and in its order. Only the addresses and the heap differ. */
@Tag("slow")
class ComposeIT extends TestClient {
    private static final Pattern ADDRESS = Pattern.compile("([a-z0-9.-]+):([0-9]{4})");

    private final JsonNode services = Contract.yaml(
                    TextFile.read(Path.of("../docker-compose.yml")).text())
            .path("services");
    private final String secret = Secret.generate();
    private final String password = Secret.generate();
    private final Map<String, Integer> ports = new HashMap<>();
    private final Map<String, Spawned> programs = new LinkedHashMap<>();

    private int port(String hostAndPort) {
        return ports.computeIfAbsent(hostAndPort, unused -> Ports.free());
    }

    /** Each container's port becomes one on loopback. */
    private String onLoopback(String container, String text) {
        return ADDRESS.matcher(text)
                .replaceAll(address -> Ports.LOOPBACK + ":"
                        + port((services.has(address.group(1)) ? address.group(1) : container) + ":"
                                + address.group(2)));
    }

    private Map<String, String> environment(String container) {
        Map<String, String> variables = new HashMap<>();
        services.path(container)
                .path("environment")
                .properties()
                .forEach(variable -> variables.put(
                        variable.getKey(),
                        onLoopback(container, variable.getValue().asString())
                                .replace("${LINECLEAR_SECRET:?}", secret)
                                .replace("${LINECLEAR_DATABASE_PASSWORD:?}", password)));
        variables.computeIfPresent("SERVER_ADDRESS", (name, everywhere) -> Ports.LOOPBACK);
        variables.computeIfPresent("SERVER_PORT", (name, inside) -> Integer.toString(port(container + ":" + inside)));
        return variables;
    }

    private EmbeddedKafka broker(Path folder) {
        Properties settings = new Properties();
        environment("kafka")
                .forEach((name, value) -> settings.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value));
        settings.put("log.dirs", folder.toString());
        return new EmbeddedKafka(folder, usual -> settings);
    }

    private void createDatabase(EmbeddedDatabase server) throws SQLException {
        Map<String, String> wanted = environment("postgres");
        try (Connection database = DriverManager.getConnection(server.url(), EmbeddedDatabase.USER, password);
                Statement sql = database.createStatement()) {
            sql.execute("create role " + wanted.get("POSTGRES_USER") + " login password "
                    + sql.enquoteLiteral(wanted.get("POSTGRES_PASSWORD")));
            sql.execute("create database " + wanted.get("POSTGRES_DB") + " owner " + wanted.get("POSTGRES_USER"));
        }
    }

    private Spawned run(String container, List<String> command) {
        return Spawned.java(
                environment(container),
                Stream.concat(Stream.of("-Xmx192m", "-jar", Spawned.JAR), command.stream())
                        .toList());
    }

    private String fetch(String container, String address) {
        return HTTP.sendAsync(
                        HttpRequest.newBuilder(URI.create(onLoopback(container, address)))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .handle((response, failure) -> failure == null && response.statusCode() == 200 ? response.body() : "")
                .join();
    }

    private void awaitHealthy(String container) {
        Spawned program = programs.get(container);
        program.awaitOutput(": Started ");
        until(() -> fetch(
                        container,
                        services.path(container).at("/healthcheck/test/3").asString())
                .contains("UP"));
        assertThat(fetch(container, "http://localhost:8080/actuator/health/liveness"))
                .contains("UP");
    }

    private void up() {
        List<String> ours = services.propertyNames().stream()
                .filter(name -> services.path(name).has("build"))
                .sorted(Comparator.comparingInt(
                        name -> services.path(name).path("depends_on").size()))
                .toList();
        assertThat(ours).hasSize(9);
        for (String name : ours) {
            services.path(name).path("depends_on").propertyNames().stream()
                    .filter(ours::contains)
                    .forEach(this::awaitHealthy);
            programs.put(
                    name,
                    run(
                            name,
                            services.path(name)
                                    .path("command")
                                    .valueStream()
                                    .map(JsonNode::asString)
                                    .toList()));
        }
        ours.forEach(this::awaitHealthy);
    }

    @Test
    void theComposeFilesRailwayPassesATrain(@TempDir Path folder) throws SQLException {
        assertThat(services).allSatisfy(service -> {
            assertThat(service.has("healthcheck")).isTrue();
            assertThat(service.path("user").asString()).isNotIn("", "0", "root");
        });
        try (EmbeddedKafka kafka = broker(folder.resolve("kafka"));
                EmbeddedDatabase database = new EmbeddedDatabase(
                        folder.resolve("postgres"), password, folder.resolve("postgres.log"), port("postgres:5432"))) {
            try {
                createDatabase(database);
                up();
                url = onLoopback("gateway", "http://localhost:8080");
                Spawned token = run("gateway", List.of("token", "--role", "controller"));
                assertThat(token.status()).as(token.output()).isZero();
                controller = token.output().lines().reduce("", (earlier, last) -> last);

                until(() -> request(controller, "/clock", "{'speed': 100}").status() == 200);
                awaitCompleted("2H04");
                assertSignalledThrough("2H04", "a-b-up");
                assertSignalledThrough("2H04", "b-c-up");
                assertThat(get("/boxes/b/due")).isNotEmpty();
                assertThat(command("b", "[".repeat(60_000)).status()).isEqualTo(400);
                assertThat(command("b", " ".repeat(1_000_000)).status()).isEqualTo(413);
                theDashboardsMetricsAreScraped();
            } finally {
                programs.values()
                        .forEach(program ->
                                program.process().destroyForcibly().onExit().join());
            }
        }
    }

    private void theDashboardsMetricsAreScraped() {
        JsonNode job = Contract.yaml(
                        TextFile.read(Path.of("../monitoring/prometheus.yml")).text())
                .at("/scrape_configs/0");
        List<String> scraped = job.at("/static_configs/0/targets")
                .valueStream()
                .map(target -> fetch(
                        "prometheus",
                        "http://" + target.asString() + job.path("metrics_path").asString()))
                .toList();
        assertThat(scraped).hasSize(8).doesNotContain("");
        assertThat(Pattern.compile("lineclear_[a-z_]+")
                        .matcher(TextFile.read(Path.of("../monitoring/occupancy.json"))
                                .text())
                        .results())
                .isNotEmpty()
                .allSatisfy(metric -> assertThat(scraped)
                        .as(metric.group())
                        .anyMatch(page -> page.contains("\n" + metric.group() + "{")));
    }
}
