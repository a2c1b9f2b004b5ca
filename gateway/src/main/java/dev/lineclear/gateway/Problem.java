package dev.lineclear.gateway;

import dev.lineclear.gateway.internal.view.Lock;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.Rule;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.runtime.json.Json;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/**
 * An exception that the gateway answers with an RFC 9457 problem document, over REST or WebSocket.
 */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * The document.
     *
     * @param rule the id of the regulation, when a command is refused under one
     * @param heldBy what holds the lock, when a command is refused
     */
    public record Document(
            String type,
            String title,
            int status,
            String detail,
            @Nullable String rule,
            @Nullable List<Lock> heldBy) {
        public Document(String type, String title, int status, String detail, @Nullable String rule) {
            this(type, title, status, detail, rule, null);
        }
    }

    private final transient Document document;

    public Problem(HttpStatus status, String detail) {
        this(status, detail, null, null);
    }

    private Problem(HttpStatus status, String detail, @Nullable Rule rule, @Nullable List<Lock> heldBy) {
        super(detail, null, false, false);
        document = new Document(
                "about:blank",
                status.getReasonPhrase(),
                status.value(),
                detail,
                rule == null ? null : rule.text(),
                heldBy);
    }

    public static Problem refused(Refusal refusal) {
        return refused(refusal, List.of());
    }

    public static Problem refused(Refusal refusal, List<Lock> heldBy) {
        return new Problem(HttpStatus.CONFLICT, refusal.detail(), refusal.rule(), heldBy);
    }

    /** Gives this status to any bad input met on the way. */
    public static <T> T as(HttpStatus status, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInput e) {
            throw new Problem(status, e.reason());
        }
    }

    public static Problem of(Throwable failure) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return of(failure.getCause());
        }
        if (failure instanceof BadInput bad) {
            return new Problem(HttpStatus.BAD_REQUEST, bad.reason());
        }
        if (failure instanceof org.springframework.web.ErrorResponse response) {
            HttpStatus status = HttpStatus.valueOf(response.getStatusCode().value());
            return new Problem(
                    status,
                    status == HttpStatus.NOT_FOUND
                            ? "there is no such route; " + Gateway.API + "/openapi.json lists them"
                            : String.valueOf(response.getBody().getDetail()));
        }
        LoggerFactory.getLogger(Problem.class).error("A request failed", failure);
        return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, "the gateway failed; its log says why");
    }

    public Document document() {
        return document;
    }

    public void writeTo(HttpServletResponse response) throws IOException {
        response.setStatus(document.status());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(Json.MAPPER.writeValueAsBytes(document));
    }
}
