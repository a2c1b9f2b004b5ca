package dev.lineclear.systemtest;

import dev.lineclear.launcher.Contract;
import dev.lineclear.launcher.live.EmbeddedDatabase;
import dev.lineclear.launcher.live.EmbeddedKafka;
import dev.lineclear.launcher.live.Servers;
import dev.lineclear.launcher.live.Teardown;
import dev.lineclear.model.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;
import tools.jackson.databind.JsonNode;

/** A broker and a database outside any railway's folder: in containers where there is Docker, and otherwise embedded. */
final class TestServers implements AutoCloseable {
    static final String PASSWORD = "for-this-test";

    final Servers addresses;
    private final Teardown teardown = new Teardown();

    TestServers(Path folder) {
        if ((System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock")))
                && DockerClientFactory.instance().isDockerAvailable()) {
            JsonNode images = Contract.yaml(
                            TextFile.read(Path.of("../docker-compose.yml")).text())
                    .path("services");
            KafkaContainer kafka = teardown.start(
                    () -> new KafkaContainer(images.at("/kafka/image").asString()));
            PostgreSQLContainer database = teardown.start(
                    () -> new PostgreSQLContainer(images.at("/postgres/image").asString()).withPassword(PASSWORD));
            kafka.start();
            database.start();
            addresses = new Servers(kafka.getBootstrapServers(), database.getJdbcUrl(), database.getUsername());
        } else {
            addresses = new Servers(
                    teardown.start(() -> new EmbeddedKafka(folder.resolve("kafka")))
                            .address(),
                    teardown.start(() -> new EmbeddedDatabase(
                                    folder.resolve("postgres"), PASSWORD, folder.resolve("postgres.log")))
                            .url(),
                    EmbeddedDatabase.USER);
        }
    }

    @Override
    public void close() {
        teardown.close();
    }
}
