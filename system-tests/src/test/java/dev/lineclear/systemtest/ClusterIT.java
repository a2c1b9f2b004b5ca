package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import dev.lineclear.gateway.access.Holder;
import dev.lineclear.gateway.access.Tokens;
import dev.lineclear.launcher.live.EmbeddedKafka;
import dev.lineclear.launcher.live.Ports;
import dev.lineclear.launcher.live.Service;
import dev.lineclear.launcher.live.Teardown;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Role;
import dev.lineclear.model.Words;
import dev.lineclear.runtime.service.Secret;
import dev.lineclear.runtime.service.Services;
import java.io.IOException;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Two railways on one broker that wants SASL over TLS. One of them has two gateways, and an outside issuer. */
@Tag("slow")
class ClusterIT {
    private static final String PASSWORD = Secret.generate();
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username='lineclear' password='%s'";
    private static final String SECRET = Secret.generate();
    private static final Teardown STARTED = new Teardown();

    @TempDir
    static Path folder;

    static String keys;
    static EmbeddedKafka kafka;
    static TestIssuer issuer;
    static TestClient first;
    static TestClient second;
    static TestClient other;

    @BeforeAll
    static void start() throws IOException, JOSEException {
        keys = folder.resolve("keys.p12").toString();
        assertThat(Spawned.program(
                                Map.of(),
                                List.of(
                                        Spawned.tool("keytool"),
                                        "-genkeypair",
                                        "-keyalg",
                                        "EC",
                                        "-dname",
                                        "CN=broker",
                                        "-ext",
                                        "san=ip:" + Ports.LOOPBACK,
                                        "-keystore",
                                        keys,
                                        "-storepass",
                                        PASSWORD))
                        .status())
                .isZero();
        kafka = STARTED.start(() -> new EmbeddedKafka(folder.resolve("kafka"), ClusterIT::locked));
        issuer = new TestIssuer();
        STARTED.add(issuer);
        for (String railway : List.of("east", "west")) {
            start(Service.BLOCK_SECTION_SERVICE, railway);
            start(Service.INTERLOCKING_SERVICE, railway);
        }
        start(Service.SIMULATOR, "east", "--lineclear.simulator.trains=false", "--lineclear.simulator.auto=false");
        first = gateway(
                "east",
                "--spring.security.oauth2.resourceserver.jwt.issuer-uri=" + issuer.url,
                "--spring.security.oauth2.resourceserver.jwt.audiences=lineclear",
                "--lineclear.role-claim=groups");
        second = gateway("east");
        other = gateway("west", "--lineclear.requests-per-second=20");
    }

    private static Properties locked(Properties settings) {
        settings.put("listeners", settings.getProperty("listeners").replace("PLAINTEXT", "SASL_SSL"));
        settings.putAll(Map.of(
                "listener.security.protocol.map",
                "SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name",
                "SASL_SSL",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "listener.name.sasl_ssl.plain.sasl.jaas.config",
                LOGIN.formatted(PASSWORD) + " user_lineclear='" + PASSWORD + "';",
                "ssl.keystore.location",
                keys,
                "ssl.keystore.password",
                PASSWORD,
                "ssl.truststore.location",
                keys,
                "ssl.truststore.password",
                PASSWORD));
        return settings;
    }

    private static void start(Service service, String railway, String... own) {
        Stream<String> common = Stream.of(
                "--lineclear.layout=three-boxes",
                "--lineclear.railway=" + railway,
                "--lineclear.shards=1",
                "--lineclear.secret=" + SECRET + railway,
                "--logging.level.root=error",
                "--logging.level.org.apache.kafka=error",
                "--spring.kafka.bootstrap-servers=" + kafka.address(),
                "--spring.kafka.security.protocol=SASL_SSL",
                "--spring.kafka.properties.sasl.mechanism=PLAIN",
                "--spring.kafka.properties.sasl.jaas.config=" + LOGIN.formatted(PASSWORD) + ";",
                "--spring.kafka.ssl.trust-store-location=file:" + keys,
                "--spring.kafka.ssl.trust-store-password=" + PASSWORD);
        STARTED.add(Services.start(
                service.application(),
                Words.of(service),
                why -> {},
                Stream.concat(common, Stream.of(own)).toArray(String[]::new)));
    }

    private static String token(String railway, String name) {
        return Tokens.issue(
                new Secret(SECRET + railway),
                new Holder(name, Role.CONTROLLER, List.of()),
                Instant.now().plus(Duration.ofHours(1)));
    }

    private static TestClient gateway(String railway, String... own) {
        int port = Ports.free();
        start(
                Service.GATEWAY,
                railway,
                Stream.concat(
                                Stream.of(own),
                                Stream.of(
                                        "--server.port=" + port,
                                        "--lineclear.register-url=http://" + Ports.LOOPBACK + ":" + Ports.free()))
                        .toArray(String[]::new));
        TestClient client = new TestClient() {};
        client.url = "http://" + Ports.LOOPBACK + ":" + port;
        client.controller = token(railway, "controller");
        TestClient.until(() -> client.get("/boxes")
                .valueStream()
                .allMatch(box -> box.path("online").asBoolean()));
        return client;
    }

    @AfterAll
    static void stop() {
        STARTED.close();
    }

    @Test
    void theBrokerTurnsAwayAWrongPassword() {
        try (Admin admin = Admin.create(Map.of(
                "bootstrap.servers",
                kafka.address(),
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN.formatted("guess") + ";",
                "ssl.truststore.location",
                keys,
                "ssl.truststore.password",
                PASSWORD))) {
            assertThatThrownBy(() -> admin.listTopics().names().get())
                    .hasCauseInstanceOf(SaslAuthenticationException.class);
        }
    }

    @Test
    void twoGatewaysWorkOneRailwayAndTheOtherRailwayKnowsNothingOfIt() {
        String offer = "{'type': 'offer', 'section': 'a-b-up', 'train': '2H04'}";
        TestClient.Reply offered =
                first.request(first.controller, "/boxes/a/commands", offer, "Idempotency-Key", "once");
        assertThat(offered.status()).isEqualTo(200);
        assertThat(second.request(second.controller, "/boxes/a/commands", offer, "Idempotency-Key", "once"))
                .isEqualTo(offered);
        second.must("b", "{'type': 'accept', 'section': 'a-b-up'}");
        TestClient.until(() -> first.state("a-b-up").equals("line-clear"));

        assertThat(other.command("b", "{'type': 'accept', 'section': 'a-b-up'}").rule())
                .isEqualTo("409 AB-offer");
        assertThat(other.state("a-b-up")).isEqualTo("normal");
        assertThat(other.request(first.controller, "/boxes", null).status()).isEqualTo(401);
    }

    @Test
    void anOutsideIssuersTokenCarriesItsRoleAndBoxes() throws JOSEException {
        String signaller = issuer.token(Map.of("groups", List.of("staff", "signaller"), "boxes", List.of("c")));
        String lever = "{'type': 'signal', 'signal': 'c-up-home', 'position': 'off'}";
        assertThat(first.request(signaller, "/boxes/c/commands", lever).status())
                .isEqualTo(200);
        assertThat(first.request(signaller, "/boxes/a/commands", lever).status())
                .isEqualTo(403);
        assertThat(first.request(issuer.token(Map.of("groups", "staff")), "/boxes", null)
                        .status())
                .isEqualTo(403);
        assertThat(second.request(signaller, "/boxes", null).status()).isEqualTo(401);
        for (Map<String, Object> wrong :
                List.<Map<String, Object>>of(Map.of("iss", "elsewhere"), Map.of("aud", "another"), Map.of("exp", 1))) {
            assertThat(first.request(issuer.token(Copies.with(wrong, "groups", "viewer")), "/boxes", null)
                            .status())
                    .as("%s", wrong)
                    .isEqualTo(401);
        }
    }

    @Test
    void anAccessTokenMayHaveALongSubjectAndNestedRolesAndItsIssuerMayBeDown() throws JOSEException, IOException {
        String setting = "--spring.security.oauth2.resourceserver.jwt.issuer-uri=";
        TestClient nested =
                gateway("west", setting + issuer.url, "--lineclear.role-claim=resource_access.wall.example.roles");
        String name = "s".repeat(255);
        Map<String, Object> claims =
                Map.of("sub", name, "resource_access", Map.of("wall.example", Map.of("roles", List.of("controller"))));
        assertThat(nested.request(issuer.token("at+jwt", claims), "/boxes/c/commands", "{'type': 'sign-on'}")
                        .status())
                .isEqualTo(200);
        assertThat(nested.get("/boxes/c").path("signaller").asString()).isEqualTo(name);
        assertThat(nested.request(issuer.token("logout+jwt", claims), "/boxes", null)
                        .status())
                .isEqualTo(401);

        try (TestIssuer failing = new TestIssuer()) {
            TestClient gateway = gateway("west", setting + failing.url);
            String viewer = failing.token(Map.of("role", "viewer"));
            failing.answer(false);
            // If each waited its turn for the issuer, the last would outlast the client's patience.
            List<CompletableFuture<Integer>> statuses = Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> gateway.request(viewer, "/boxes", null).status(), task -> new Thread(task).start()))
                    .limit(10)
                    .toList();
            assertThat(statuses).extracting(CompletableFuture::join).containsOnly(503);

            failing.answer(true);
            TestClient.until(() -> gateway.request(viewer, "/boxes", null).status() == 200);
        }

        TestIssuer gone = new TestIssuer();
        gone.close();
        assertThat(gateway("west", setting + gone.url)
                        .request(gone.token(Map.of("role", "viewer")), "/boxes", null)
                        .status())
                .isEqualTo(503);
    }

    @Test
    void aClientThatAsksTooOftenIsRefusedAndOthersAreNot() {
        String greedy = token("west", "greedy");
        assertThat(Stream.generate(() -> other.request(greedy, "/clock", null))
                        .limit(5000)
                        .filter(reply -> reply.status() != 200)
                        .findFirst())
                .hasValueSatisfying(reply -> assertThat(reply.status() + " "
                                + reply.body().path("detail").asString())
                        .startsWith("429 one name may make up to 20"));
        assertThat(other.request(token("west", "patient"), "/clock", null).status())
                .isEqualTo(200);
    }

    private static void changeTurns(int times) {
        for (int turn = 0; turn < times; turn++) {
            for (String box : List.of("a", "b")) {
                first.must(box, "{'type': 'sign-on'}");
                first.must(box, "{'type': 'sign-off'}");
            }
        }
    }

    private static List<JsonNode> entries(List<JsonNode> messages) {
        return messages.stream()
                .filter(message -> message.has("entry"))
                .map(message -> message.path("entry"))
                .toList();
    }

    @Test
    void aFilteredStreamResumesAtAnotherGatewayWithNoGapOrRepeat() {
        try (TestStream before = new TestStream(first, first.controller, "/stream?box=b")) {
            JsonNode snapshot = before.first(message -> true);
            assertThat(snapshot.path("boxes")
                            .valueStream()
                            .map(box -> box.path("id").asString()))
                    .containsExactly("b");
            changeTurns(3);
            TestClient.until(() -> entries(before.messages).size() >= 3);
            List<JsonNode> heard = new ArrayList<>(entries(before.messages).subList(0, 3));
            String cursor = before.first(message -> message.path("entry").equals(heard.get(2)))
                    .path("cursor")
                    .asString();

            CompletableFuture<Void> meanwhile = CompletableFuture.runAsync(() -> changeTurns(10));
            try (TestStream after = new TestStream(second, second.controller, "/stream?box=b&after=" + cursor)) {
                meanwhile.join();
                after.first(message -> message.path("type").asString().equals("snapshot"));
                changeTurns(1);
                TestClient.until(() -> entries(before.messages).size() >= 28
                        && entries(after.messages).size() >= 25);
                heard.addAll(entries(after.messages));
                assertThat(heard)
                        .isEqualTo(entries(before.messages))
                        .allMatch(entry -> entry.path("box").asString().equals("b"));
            }
        }
    }

    @Test
    void aStreamFiltersBySectionAndRefusesWhatItDoesNotKnow() {
        try (TestStream stream = new TestStream(second, second.controller, "/stream?section=c-b-down")) {
            assertThat(stream.first(message -> true).path("sections").findValuesAsString("id"))
                    .containsExactly("c-b-down");
            first.must("b", "{'type': 'offer', 'section': 'b-c-up', 'train': '2H06'}");
            first.must("c", "{'type': 'offer', 'section': 'c-b-down', 'train': '2H07'}");
            stream.first(message -> message.has("entry"));
            assertThat(entries(stream.messages))
                    .allMatch(entry -> entry.path("train").asString().equals("2H07"));
        }
        Map.of("box=z", 404, "after=1", 400, "boxes=a", 400)
                .forEach((query, status) -> assertThatThrownBy(
                                () -> new TestStream(first, first.controller, "/stream?" + query))
                        .cause()
                        .isInstanceOfSatisfying(
                                WebSocketHandshakeException.class,
                                refused -> assertThat(refused.getResponse().statusCode())
                                        .isEqualTo(status)));
    }
}
