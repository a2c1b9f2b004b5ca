package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A Java client is generated from the OpenAPI document. {@code -Dlineclear.generator=JAR} says where openapi-generator is. */
@EnabledIfSystemProperty(
        named = "lineclear.generator",
        matches = ".+",
        disabledReason = "it needs openapi-generator, which .ci/run fetches")
@Tag("slow")
class GeneratedClientIT {
    private static String run(String... command) {
        Spawned ran = Spawned.program(Map.of(), List.of(command));
        assertThat(ran.status()).as(ran.output()).isZero();
        return ran.output();
    }

    @Test
    void itCompilesPassesATrainAndPagesThroughTheRegister(@TempDir Path folder) throws IOException {
        try (TestRailway railway =
                new TestRailway(folder.resolve("data"), "three-boxes", "--shards", "1", "--no-auto", "--speed", "1")) {
            Path client = folder.resolve("client");
            Path api = Files.writeString(
                    folder.resolve("openapi.json"), railway.get("/openapi.json").toString());
            run(
                    Spawned.tool("java"),
                    "-XX:TieredStopAtLevel=1",
                    "-jar",
                    System.getProperty("lineclear.generator"),
                    "generate",
                    "-g",
                    "java",
                    "-i",
                    api.toString(),
                    "-o",
                    client.toString(),
                    "--global-property",
                    "apiTests=false,modelTests=false,apiDocs=false,modelDocs=false");
            Files.copy(
                    Path.of("src/test/resources/generated-client/PassATrain.java"),
                    client.resolve("src/main/java/PassATrain.java"));
            Path libraries = folder.resolve("libraries");
            run(
                    "mvn",
                    "-B",
                    "-q",
                    "-f",
                    client.toString(),
                    "compiler:compile",
                    "dependency:build-classpath",
                    "-Dmdep.outputFile=" + libraries);

            railway.clock("{'speed': 100}");
            String said = run(
                    Spawned.tool("java"),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    client.resolve("target/classes") + ":" + Files.readString(libraries),
                    "PassATrain",
                    railway.url,
                    railway.controller,
                    client.resolve("src/main/java/org/openapitools/client/api").toString());
            railway.assertSignalledThrough("2H04", "a-b-up");
            assertThat(said)
                    .contains("[offer, accept, train-entering, train-out-of-section]")
                    .containsPattern("read [1-9]\\d routes");
        }
    }
}
