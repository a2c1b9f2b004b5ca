package dev.lineclear.gateway.access;

import java.io.IOException;
import java.time.Duration;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.JwkSetUriJwtDecoderBuilderCustomizer;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.BufferingClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.web.client.RestTemplate;

/**
 * Limits the wait for an OIDC issuer that has gone quiet. Spring asks it for one caller at a time, so without a rest
 * after a failure each would wait out the time-outs of all those ahead, and they would soon hold every request thread.
 */
final class IssuerRequests implements ClientHttpRequestInterceptor {
    static final Duration REST_AFTER_FAILURE = Duration.ofSeconds(5);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private volatile long failedNanos = System.nanoTime() - REST_AFTER_FAILURE.toNanos();

    private IssuerRequests() {}

    /** Spring builds the decoder afresh until the issuer has first answered, so every attempt is given the same client. */
    @SuppressWarnings("removal") // The decoder takes no other kind of client.
    static JwkSetUriJwtDecoderBuilderCustomizer limited() {
        SimpleClientHttpRequestFactory requests = new SimpleClientHttpRequestFactory();
        requests.setConnectTimeout(TIMEOUT);
        requests.setReadTimeout(TIMEOUT);
        RestTemplate client = new RestTemplate(new BufferingClientHttpRequestFactory(requests));
        client.getInterceptors().add(new IssuerRequests());
        return decoder -> decoder.restOperations(client);
    }

    @Override
    public ClientHttpResponse intercept(HttpRequest request, byte[] body, ClientHttpRequestExecution execution)
            throws IOException {
        if (System.nanoTime() - failedNanos < REST_AFTER_FAILURE.toNanos()) {
            throw new IOException("it failed to answer a moment ago");
        }
        try {
            ClientHttpResponse response = execution.execute(request, body);
            if (response.getStatusCode().is2xxSuccessful()) {
                // This buffers the whole answer, so one that stops halfway is a failure here too.
                response.getBody().close();
            }
            return response;
        } catch (IOException e) {
            failedNanos = System.nanoTime();
            throw e;
        }
    }
}
