package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** All five methods on Kafka: first worked over REST alone, and then by the automatic signaller, with the boxes sharing shards. */
@Tag("slow")
class JunctionIT {
    private static void route(TestRailway railway, String box, String from, String to) {
        String command = "{'type': 'route', 'from': '" + from + "', 'to': '" + to + "'}";
        TestRailway.until(() -> railway.command(box, command).status() == 200);
    }

    private static void once(TestRailway railway, String box, String command) {
        TestRailway.until(() -> railway.command(box, command).status() == 200);
    }

    @Test
    void everyMethodCanBeWorkedOverRest(@TempDir Path data) {
        try (TestRailway railway =
                new TestRailway(data, "junction", "--no-trains", "--no-auto", "--speed", "200", "--no-fsync")) {
            railway.must("westby", "{'type': 'place-train', 'train': '2N01', 'signal': 'westby-down-starter'}");
            railway.must("central", "{'type': 'place-train', 'train': '2Q01', 'signal': 'central-up-starter'}");

            // One-train working, out and back.
            assertThat(railway.command(
                                    "central",
                                    "{'type': 'route', 'from': 'central-up-starter', 'to': 'quarry-up-platform'}")
                            .rule())
                    .isEqualTo("409 TS8-3.1");
            railway.must("central", "{'type': 'hand-staff', 'section': 'quarry-central-quarry', 'train': '2Q01'}");
            route(railway, "central", "central-up-starter", "quarry-up-platform");

            // Absolute block, then track circuit block.
            railway.must("westby", "{'type': 'offer', 'section': 'westby-central-west-down', 'train': '2N01'}");
            railway.must("central", "{'type': 'accept', 'section': 'westby-central-west-down'}");
            railway.pull("westby", "westby-down-starter");
            railway.must("westby", "{'type': 'train-entering', 'section': 'westby-central-west-down'}");
            route(railway, "central", "central-west-down-home", "central-down-starter");
            route(railway, "central", "central-down-starter", "central-north-northfield-down-1");
            once(
                    railway,
                    "central",
                    "{'type': 'train-out-of-section', 'section': 'westby-central-west-down', 'tailLamp': true}");
            railway.must(
                    "northfield", "{'type': 'slot', 'section': 'central-north-northfield-down', 'position': 'given'}");
            railway.awaitStanding("2N01", "northfield-down-berth");
            assertThat(railway.get("/sections/central-north-northfield-down").toString())
                    .contains("occupied", "2N01");
            route(railway, "northfield", "northfield-down-home", "northfield-down-starter");

            // Tokenless block.
            assertThat(railway.command("northfield", "{'type': 'offer', 'section': 'northfield-highmoor'}")
                            .rule())
                    .isEqualTo("409 TS5-3.1.2");
            railway.must(
                    "highmoor",
                    "{'type': 'acceptance-switch', 'section': 'northfield-highmoor', 'position': 'accept'}");
            railway.must("northfield", "{'type': 'offer', 'section': 'northfield-highmoor'}");
            railway.pull("northfield", "northfield-down-starter");
            railway.pull("highmoor", "highmoor-down-home");
            railway.awaitStanding("2N01", "highmoor-down-platform");
            assertThat(railway.get("/sections/northfield-highmoor").toString()).contains("train-in-section", "2N01");
            railway.must(
                    "highmoor",
                    "{'type': 'acceptance-switch', 'section': 'northfield-highmoor', 'position': 'normal'}");
            railway.must("highmoor", "{'type': 'train-arrived', 'section': 'northfield-highmoor', 'tailLamp': true}");
            assertThat(railway.state("northfield-highmoor")).isEqualTo("normal");

            // The branch train comes back, and goes on under ERTMS.
            railway.awaitStanding("2Q01", "central-quarry-down-berth");
            route(railway, "central", "central-quarry-down-home", "central-down-starter");
            once(railway, "central", "{'type': 'take-staff', 'section': 'quarry-central-quarry', 'tailLamp': true}");
            route(railway, "central", "central-down-starter", "central-east-eastgate-down-1");
            route(railway, "eastgate", "eastgate-down-home", "eastgate-down-starter");
            route(railway, "eastgate", "eastgate-down-starter", "fenwick-down-home");
            railway.awaitStanding("2Q01", "fenwick-down-berth");
            assertThat(railway.register("type=authority&train=2Q01")).isNotEmpty();
            assertThat(railway.get("/sections/eastgate-fenwick").toString()).contains("occupied", "2Q01");
            assertThat(railway.register("type=signal-passed-at-danger,collision,derailment"))
                    .isEmpty();
        }
    }

    @Test
    void theAutomaticSignallerRunsTheTimetableUnderEveryMethod(@TempDir Path data) {
        try (TestRailway railway = new TestRailway(data, "junction", "--speed", "600", "--shards", "1", "--no-fsync")) {
            List.of("2Q02", "1E02", "2N02").forEach(railway::awaitCompleted);
            railway.assertSignalledThrough("1E02", "central-west-westby-up");
            for (String entry : List.of("staff-taken", "train-arrived", "slot-used", "authority")) {
                assertThat(railway.get("/register?type=" + entry).path("entries"))
                        .as(entry)
                        .isNotEmpty();
            }
            thePastAgreesWithTheRegister(railway);
            assertThat(railway.register("type=signal-passed-at-danger,collision,derailment"))
                    .isEmpty();
        }
    }

    /** The log is long enough here that a replay starts from several different places in it. */
    private static void thePastAgreesWithTheRegister(TestRailway railway) {

        TestRailway.until(
                () -> railway.register("node=central/interlocking&limit=1000").size() > 1000);
        railway.clock("{'paused': true}");
        List<JsonNode> changes = railway.register("box=central&type=track-occupied,track-clear&limit=1000");
        List<JsonNode> east = changes.stream()
                .filter(entry -> entry.at("/event/trackCircuit").asString().equals("central-down-east"))
                .toList();
        assertThat(east)
                .hasSizeGreaterThan(4)
                .allSatisfy(change -> assertThat(railway.get("/state?box=central&at="
                                        + change.path("time").asString())
                                .at("/boxes/0/trackCircuits"))
                        .filteredOn(circuit -> circuit.path("id").asString().equals("central-down-east"))
                        .singleElement()
                        .satisfies(circuit -> assertThat(
                                        "track-" + circuit.path("state").asString())
                                .isEqualTo(change.path("type").asString())));
        TestRailway.until(() -> railway.get(
                        "/state?at=" + railway.get("/clock").path("time").asString())
                .path("boxes")
                .valueStream()
                .anyMatch(railway.get("/boxes/central")::equals));
    }
}
