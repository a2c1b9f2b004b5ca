package dev.lineclear.gateway.rest;

import dev.lineclear.gateway.Problem;
import dev.lineclear.runtime.json.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientException;

/** Asks another of the railway's services over HTTP. Any failure becomes a 503 for the gateway's own client. */
final class ServiceClient {

    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final String name;
    private final String meanwhile;
    private final RestClient http;

    /**
     * Connects only when it is first asked something.
     *
     * @param meanwhile what to tell a client when the service does not answer
     */
    ServiceClient(String name, URI address, String authorization, String meanwhile) {
        this.name = name;
        this.meanwhile = meanwhile;
        JdkClientHttpRequestFactory requests = new JdkClientHttpRequestFactory(HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(TIMEOUT)
                .build());
        requests.setReadTimeout(TIMEOUT);
        http = RestClient.builder()
                .requestFactory(requests)
                .baseUrl(address.resolve("/"))
                .defaultHeader(HttpHeaders.AUTHORIZATION, authorization)
                .defaultHeader(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON_VALUE)
                .defaultStatusHandler(HttpStatus.ACCEPTED::isSameCodeAs, (request, response) -> {
                    throw new Problem(
                            HttpStatus.SERVICE_UNAVAILABLE,
                            "the " + name + " is still working out its answer; ask again in a few seconds");
                })
                .defaultStatusHandler(status -> !status.isSameCodeAs(HttpStatus.OK), (request, response) -> {
                    throw unavailable(
                            "answered with status " + response.getStatusCode().value());
                })
                .build();
    }

    byte[] get(String path, Map<String, String> parameters) {
        return send(http.get().uri(uri -> {
            // As variables, the values are escaped whole.
            parameters.keySet().forEach(key -> uri.queryParam(key, "{" + key + "}"));
            return uri.path(path).build(parameters);
        }));
    }

    byte[] post(String path, Object body) {
        return send(http.post()
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .body(Json.write(body).getBytes(StandardCharsets.UTF_8)));
    }

    private byte[] send(RestClient.RequestHeadersSpec<?> request) {
        try {
            return request.retrieve().requiredBody(byte[].class);
        } catch (RestClientException e) {
            throw unavailable("cannot be reached");
        }
    }

    private Problem unavailable(String why) {
        return new Problem(HttpStatus.SERVICE_UNAVAILABLE, "the " + name + " " + why + "; " + meanwhile);
    }
}
