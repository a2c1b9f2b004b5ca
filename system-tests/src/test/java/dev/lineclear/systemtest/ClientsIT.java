package dev.lineclear.systemtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.gateway.access.Invitation;
import dev.lineclear.launcher.Ran;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Role;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.kafka.Wire;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What people and their programs may send, and what they are shown. Nobody works the boxes, so every train waits. */
class ClientsIT {
    private static final String WALL = "https://wall.example.org:3000";

    @TempDir
    static Path folder;

    static TestRailway railway;

    @BeforeAll
    static void start() {
        railway = new TestRailway(
                folder.resolve("data"),
                "three-boxes",
                "--shards",
                "1",
                "--no-auto",
                "--speed",
                "100",
                "--allow-origin",
                WALL + "/");
    }

    @AfterAll
    static void stop() {
        railway.close();
    }

    private static TestClient.Reply invite(String name) {
        return railway.request(
                railway.controller,
                "/invitations",
                "{'name': '" + name + "', 'role': 'signaller', 'boxes': ['b', 'c']}");
    }

    private static HttpResponse<String> send(String method, String path, String... headers) {
        return TestClient.HTTP
                .sendAsync(
                        HttpRequest.newBuilder(URI.create(railway.url + "/api/v1" + path))
                                .method(method, HttpRequest.BodyPublishers.noBody())
                                .headers(headers)
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private static String signaller(String box) {
        return railway.get("/boxes/" + box).path("signaller").asString("");
    }

    @Test
    void halfOfACharacterIsRefusedAndSilencesNoStream() {
        try (TestStream stream = new TestStream(railway, railway.controller)) {
            TestClient.Reply half =
                    railway.command("a", "{'type': 'telephone', 'to': 'b', 'text': 'half an emoji \\ud83d'}");
            assertThat(half.status() + " " + half.body().path("detail").asString(""))
                    .startsWith("400 telephone.text:")
                    .contains("half of a character");

            stream.send("{'id': 1, 'box': '" + "x".repeat(59) + "\uD83D\uDE82', 'command': {'type': 'sign-on'}}");
            assertThat(stream.answer(1).at("/problem/detail").asString()).contains("x".repeat(59) + "...");
            stream.send(
                    "{'id': '\\ude82', 'box': 'a', 'command': {'type': 'telephone', 'to': 'b', 'text': 'whole \uD83D\uDE82'}}");
            assertThat(stream.first(message -> message.path("id").asString("").equals("\uFFFD"))
                            .path("status")
                            .asInt())
                    .isEqualTo(200);
            stream.first(message -> message.at("/entry/event/text").asString("").equals("whole \uD83D\uDE82"));
        }
    }

    private static long lateness(String path) {
        return railway.get(path)
                .valueStream()
                .filter(train -> train.path("train").asString().equals("2H04"))
                .findFirst()
                .orElseThrow()
                .path("lateSeconds")
                .asLong();
    }

    @Test
    void aTrainThatWaitsGetsLaterByOneFigure() {
        railway.awaitTrain("2H04", train -> train.path("lateSeconds").asLong() > 120);
        railway.clock("{'paused': true}");
        TestClient.until(() -> lateness("/trains") == lateness("/boxes/a/due"));
        assertThat(lateness("/boxes/b/due")).isEqualTo(lateness("/trains"));
        railway.clock("{'paused': false}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "controller",
                " Controller",
                "automatic",
                "signaller@b",
                "\\uff52ailway",
                "\\u200b",
                "\\ufffc",
                "controller @a",
                "c\\u043entroller",
                "Ann\\u200d",
                "A\\u202enn",
                "\\u3164",
                "Ann\\u00a0Lee"
            })
    void aReservedOrInvisibleNameIsRefused(String name) {
        assertThat(invite(name).status()).isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Si\u00e2n D\u0175r", "\u5c71\u7530", "Pat \uD83D\uDC69\u200D\uD83D\uDD27", "Controller Jones"})
    void anOrdinaryNameIsNot(String name) {
        assertThat(invite(name).status()).isEqualTo(200);
    }

    @Test
    void twoPeopleWithOneNameShareNeitherKeysNorDuty() {
        String host = railway.token("--role", "signaller", "--box", "b", "--name", "Sam");
        JsonNode invitation = invite("Sam").body();
        String guest = invitation.path("token").asString();
        assertThat(railway.request(host, "/boxes/b/commands", "{'type': 'sign-on'}", "Idempotency-Key", "1")
                        .status())
                .isEqualTo(200);
        assertThat(railway.request(guest, "/boxes/b/commands", "{'type': 'sign-on'}", "Idempotency-Key", "1")
                        .body()
                        .path("detail")
                        .asString(""))
                .startsWith("another Sam is on duty");

        assertThat(railway.request(guest, "/boxes/c/commands", "{'type': 'sign-on'}")
                        .status())
                .isEqualTo(200);
        assertThat(send(
                                "DELETE",
                                "/invitations/" + invitation.path("id").asString(),
                                "Authorization",
                                "Bearer " + railway.controller)
                        .statusCode())
                .isEqualTo(200);
        TestClient.until(() -> signaller("c").isEmpty());
        assertThat(signaller("b")).isEqualTo("Sam");
        railway.must("b", "{'type': 'sign-off'}");
    }

    @Test
    void anInvitationThatExpiresSignsItsHolderOff() {
        JsonNode given = invite("Night turn").body();
        assertThat(railway.request(given.path("token").asString(), "/boxes/c/commands", "{'type': 'sign-on'}")
                        .status())
                .isEqualTo(200);
        // None is issued for less than a day, so its record is replaced.
        Invitation expired = new Invitation(
                given.path("id").asString(),
                "Night turn",
                Role.SIGNALLER,
                List.of(new BoxId("c")),
                Instant.now(),
                false);
        try (KafkaProducer<String, byte[]> kafka = new KafkaProducer<>(
                Map.of("bootstrap.servers", railway.running.servers().kafka()),
                new StringSerializer(),
                new ByteArraySerializer())) {
            var unused = kafka.send(Wire.keyed(
                    new TopicPartition("lineclear.invitations", 0), Wire.Kind.INVITATION, expired.id(), expired));
        }
        TestClient.until(() -> signaller("c").isEmpty());
    }

    @Test
    void onlyAPageAtAnAllowedOriginMayCallTheApi() {
        HttpResponse<String> asked = send("OPTIONS", "/clock", "Origin", WALL, "Access-Control-Request-Method", "POST");
        assertThat(asked.statusCode()).isEqualTo(204);
        assertThat(asked.headers().firstValue("Access-Control-Allow-Headers").orElseThrow())
                .contains("Authorization", "Idempotency-Key");
        assertThat(send("GET", "/clock", "Origin", WALL).headers().allValues("Access-Control-Allow-Origin"))
                .containsExactly(WALL);

        String other = "https://wall.example.org";
        assertThat(send("OPTIONS", "/clock", "Origin", other, "Access-Control-Request-Method", "GET")
                        .statusCode())
                .isEqualTo(403);
        assertThat(send("GET", "/clock", "Origin", other, "Authorization", "Bearer " + railway.controller)
                        .headers()
                        .allValues("Access-Control-Allow-Origin"))
                .isEmpty();
        assertThat(Ran.lineclear("run", "--allow-origin", "*").err()).contains("'*' is not an origin");
        assertThat(Ran.lineclear("run", "--allow-origin", "http://wall:99999", "--min-free", "-1")
                        .err())
                .contains("is not an origin");
    }

    /** No HTTP client would send some of these. */
    @ParameterizedTest
    @CsvSource({
        "GET /api/v1/boxes//a, 400",
        "GET /api/v1/register?box=a|b, 400",
        "GET /api/v1/boxes/a%2Fb, 400",
        "GET /api/v1/boxes/%zz, 400",
        "GET /api/v1/boxes/a;b, 400",
        "GET /api/v1/register?from=%2B999999999-01-01T00:00:00, 400",
        "GET /api/v1/register.csv?to=-999999999-01-01T00:00:00, 400",
        "GET /api/v1/timetable?from=%2B999999999-01-01T00:00:00&to=%2B999999999-01-01T01:00:00, 400",
        "GET /api/v1/stream, 400",
        "TRACE /api/v1/boxes, 405",
        "PUT /api/v1/clock, 405",
        "GET /actuator/metrics/none, 404",
        "GET /error, 404"
    })
    void everyErrorIsAProblemDocument(String request, int status) throws IOException {
        URI gateway = URI.create(railway.url);
        try (Socket socket = new Socket(gateway.getHost(), gateway.getPort())) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.0\r\nAuthorization: Bearer " + railway.controller + "\r\n\r\n")
                            .getBytes(UTF_8));
            String[] answer = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            assertThat(answer[0]).startsWith("HTTP/1.1 " + status).contains("Content-Type: application/problem+json");
            assertThat(Json.MAPPER.readTree(answer[1]).path("status").asInt()).isEqualTo(status);
        }
    }

    @Test
    void theDataAndTheDatabasesProgramsAreTheirOwnersAlone() throws IOException {
        Path program = Path.of(ProcessHandle.of(CrashIT.postgres(railway))
                .orElseThrow()
                .info()
                .command()
                .orElseThrow());
        for (Path each : List.of(
                railway.folder.path(),
                program.getParent().getParent(),
                program.getParent().getParent().getParent())) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(each)))
                    .as("%s", each)
                    .isEqualTo("rwx------");
        }
    }
}
