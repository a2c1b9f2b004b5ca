package dev.lineclear.gateway.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.lineclear.gateway.Problem;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/**
 * Another service that the gateway asks over HTTP.
 *
 * @param meanwhile what to tell a client when it does not answer
 */
record Colleague(String name, URI address, String authorization, String meanwhile) {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();

    byte[] get(String path, Map<String, String> parameters) {
        return send(HttpRequest.newBuilder(address.resolve(path
                + parameters.entrySet().stream()
                        .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                        .collect(joining("&", "?", "")))));
    }

    byte[] post(String path, Object body) {
        return send(HttpRequest.newBuilder(address.resolve(path))
                .header("Content-Type", MediaType.APPLICATION_JSON_VALUE)
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body))));
    }

    private byte[] send(HttpRequest.Builder request) {
        try {
            HttpResponse<byte[]> answer = HTTP.send(
                    request.timeout(TIMEOUT)
                            .header("Authorization", authorization)
                            .header("Accept", MediaType.APPLICATION_JSON_VALUE)
                            .build(),
                    HttpResponse.BodyHandlers.ofByteArray());
            if (answer.statusCode() != HttpStatus.OK.value()) {
                throw unavailable("answered with status " + answer.statusCode());
            }
            return answer.body();
        } catch (IOException e) {
            throw unavailable("cannot be reached");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("was not waited for");
        }
    }

    private Problem unavailable(String why) {
        return new Problem(HttpStatus.SERVICE_UNAVAILABLE, "the " + name + " " + why + "; " + meanwhile);
    }
}
