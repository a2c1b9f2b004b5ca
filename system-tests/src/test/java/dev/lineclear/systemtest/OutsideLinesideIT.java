package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** An outside client's track circuits flicker in real time, however fast the railway's clock runs. */
class OutsideLinesideIT {
    private static final String CIRCUIT = "b-up-platform";

    private static void report(TestRailway railway, String token, String shows) {
        assertThat(railway.request(
                                token, "/boxes/b/lineside", "{'trackCircuits': {'" + CIRCUIT + "': '" + shows + "'}}")
                        .status())
                .isEqualTo(200);
    }

    private static JsonNode awaitEntry(TestRailway railway, String type) {
        TestRailway.until(() -> !railway.register("box=b&type=" + type).isEmpty());
        return railway.register("box=b&type=" + type).get(0);
    }

    @Test
    void clearIsBelievedOnlyAfterTwoRealSecondsAndTheClockRunsOnMeanwhile(@TempDir Path data) {
        try (TestRailway railway = new TestRailway(data, "three-boxes", "--no-trains", "--no-auto", "--speed", "100")) {
            String lineside = railway.token("--role", "lineside");
            report(railway, lineside, "occupied");
            report(railway, lineside, "clear");

            Instant reported = Instant.parse(
                    awaitEntry(railway, "track-clearing").path("wall").asString());
            Instant believed = Instant.parse(
                    awaitEntry(railway, "track-clear").path("wall").asString());
            assertThat(Duration.between(reported, believed)).isGreaterThanOrEqualTo(Duration.ofSeconds(2));
        }
    }
}
