package dev.lineclear.launcher.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.access.Holder;
import dev.lineclear.gateway.access.Tokens;
import dev.lineclear.launcher.Stopped;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Role;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.service.Secret;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A client of one service. It blocks on a plain connection, so that it adds little to what it times. */
record ApiClient(String url, String token) {
    private static final int TIMEOUT_MILLIS = 60_000;

    record Reply(int status, String body) {}

    static {
        // Otherwise it keeps only five, and the rest of the senders would connect afresh each time.
        System.setProperty("http.maxConnections", "64");
    }

    static ApiClient of(String url, Secret secret, Role role) {
        return new ApiClient(
                url,
                Tokens.issue(
                        secret,
                        new Holder("bench", role, List.of()),
                        Instant.now().plus(Duration.ofDays(1))));
    }

    JsonNode get(String path) {
        return Json.MAPPER.readTree(fetch(Gateway.API + path, null));
    }

    void command(BoxId box, dev.lineclear.model.node.Command command) {
        fetch(commandsAt(box), command);
    }

    static String commandsAt(BoxId box) {
        return Gateway.API + "/boxes/" + box + "/commands";
    }

    void setSpeed(int speed) {
        fetch(Gateway.API + "/clock", Map.of("speed", speed));
    }

    RailwayTime time() {
        return new RailwayTime(get("/clock").path("time").asString());
    }

    double metric(String name) {
        return Json.MAPPER
                .readTree(fetch("/actuator/metrics/" + name, null))
                .at("/measurements/0/value")
                .asDouble();
    }

    /** Anything but success ends the run, so that no figure counts a request that failed. */
    String fetch(String path, @Nullable Object body) {
        Reply reply = request(path, body);
        if (reply.status() != HttpURLConnection.HTTP_OK) {
            throw new Stopped(path + " answered " + reply.status() + ": " + reply.body());
        }
        return reply.body();
    }

    /** The status is 0 if nothing answers. */
    Reply request(String path, @Nullable Object body) {
        try {
            HttpURLConnection request =
                    (HttpURLConnection) URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY);
            request.setReadTimeout(TIMEOUT_MILLIS);
            request.setRequestProperty("Authorization", "Bearer " + token);
            request.setRequestProperty("Accept", "application/json");
            if (body != null) {
                request.setDoOutput(true);
                request.setRequestProperty("Content-Type", "application/json");
                try (OutputStream out = request.getOutputStream()) {
                    out.write(Json.MAPPER.writeValueAsBytes(body));
                }
            }
            int status = request.getResponseCode();
            try (InputStream in =
                    status < HttpURLConnection.HTTP_BAD_REQUEST ? request.getInputStream() : request.getErrorStream()) {
                return new Reply(status, in == null ? "" : new String(in.readAllBytes(), UTF_8));
            }
        } catch (IOException e) {
            return new Reply(0, e.toString());
        }
    }
}
