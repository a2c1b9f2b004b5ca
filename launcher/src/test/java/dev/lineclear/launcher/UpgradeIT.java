package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The last release starts a railway, and this build carries it on. {@code -Dlineclear.release=DIR} says where the release is built. */
@EnabledIfSystemProperty(
        named = "lineclear.release",
        matches = ".+",
        disabledReason = "it needs the release, which .ci/run builds")
class UpgradeIT {
    private static final String[] COMMAND = {"three-boxes", "--speed", "1"};
    /** The first two are on their way when the release stops. The last has yet to start. */
    private static final List<String> TRAINS = List.of("2H04", "6K10", "2H05");

    private static final String OBSTRUCTION = "'section': 'b-a-down', 'incident': 'obstruction'";

    /** It does not go through {@link Spawned#java}, whose shared classes are this build's. */
    private static Spawned release(List<String> arguments) {
        Path jar = Path.of(System.getProperty("lineclear.release"), "launcher/target/lineclear.jar");
        Stream<String> java =
                Stream.of(Spawned.tool("java"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", jar.toString());
        return Spawned.program(Map.of(), Stream.concat(java, arguments.stream()).toList());
    }

    private static List<String> moving(TestRailway railway) {
        return railway.get("/trains")
                .valueStream()
                .filter(train -> train.path("mph").asInt() > 0)
                .map(train -> train.path("train").asString())
                .toList();
    }

    private static List<String> incidents(TestRailway railway, String box) {
        return railway.get("/boxes/" + box)
                .path("incidents")
                .valueStream()
                .map(incident -> incident.path("text").asString())
                .toList();
    }

    private static String step(String name) {
        return "{'type': 'step', " + OBSTRUCTION + ", 'step': '" + name + "'}";
    }

    private static void give(TestRailway railway, String token, String command) {
        TestClient.Reply reply = railway.request(token, "/boxes/a/commands", command);
        assertThat(reply.status()).as("%s: %s", command, reply.body()).isEqualTo(200);
    }

    @Test
    void aRailwayThatTheReleaseStoredCarriesOnAndItsRegisterVerifies(@TempDir Path data) {
        String invited;
        List<JsonNode> before;
        try (TestRailway railway = new TestRailway(data, UpgradeIT::release, COMMAND)) {
            invited = railway.request(
                            railway.controller,
                            "/invitations",
                            "{'name': 'Late turn', 'role': 'signaller', 'boxes': ['a']}")
                    .body()
                    .path("token")
                    .asString();
            give(railway, invited, "{'type': 'declare', " + OBSTRUCTION + ", 'text': 'cattle on the line'}");
            railway.clock("{'speed': 20}");
            TestClient.until(() -> railway.state("a-b-up").equals("train-on-line")
                    && moving(railway).containsAll(TRAINS.subList(0, 2)));
            railway.clock("{'paused': true, 'speed': 1}");
            assertThat(moving(railway)).containsAll(TRAINS.subList(0, 2));
            before = railway.register("limit=1000");
        }

        try (TestRailway railway = new TestRailway(data, COMMAND)) {
            TestClient.until(() -> moving(railway).containsAll(TRAINS.subList(0, 2)));
            assertThat(railway.state("a-b-up")).isEqualTo("train-on-line");
            assertThat(incidents(railway, "a")).containsExactly("cattle on the line");
            assertThat(incidents(railway, "b")).containsExactly("cattle on the line");

            // The automatic signaller may get to the checklist first. The end is refused unless one of them has.
            for (String step : List.of("radio", "level-crossings")) {
                assertThat(railway.request(invited, "/boxes/a/commands", step(step))
                                .status())
                        .isIn(200, 409);
            }
            give(railway, invited, step("end"));
            railway.clock("{'paused': false, 'speed': 300}");
            TestClient.until(() ->
                    incidents(railway, "a").isEmpty() && incidents(railway, "b").isEmpty());
            TRAINS.forEach(railway::awaitCompleted);
            railway.clock("{'paused': true}");

            railway.assertSignalledThrough("2H04", "a-b-up");
            railway.assertSignalledThrough("6K10", "b-a-down");
            assertThat(railway.register("type=signal-passed-at-danger,collision,derailment"))
                    .isEmpty();
            assertThat(railway.register("limit=1000")).startsWith(before.toArray(JsonNode[]::new));
            Ran verify = Ran.lineclear("register", "verify", "--data", data.toString());
            assertThat(verify.status()).as(verify.out() + verify.err()).isZero();
            assertThat(verify.out()).contains("The register is intact");
        }
    }
}
