package dev.lineclear.gateway.access;

import dev.lineclear.gateway.Problem;
import dev.lineclear.model.BadInput;
import io.github.bucket4j.Bucket;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.web.filter.OncePerRequestFilter;

/** Lets each token's holder make only so many requests a second, so that one runaway client slows nobody else. */
final class RateLimit extends OncePerRequestFilter {
    private final int perSecond;
    private final Map<String, Bucket> buckets = new ConcurrentHashMap<>();

    RateLimit(int perSecond) {
        if (perSecond < 1) {
            throw new BadInput("lineclear.requests-per-second must be at least 1, not " + perSecond);
        }
        this.perSecond = perSecond;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
            throws IOException, ServletException {
        Authentication signedIn = SecurityContextHolder.getContext().getAuthentication();
        try {
            if (signedIn instanceof JwtAuthenticationToken
                    && !bucketOf(Tokens.holder(signedIn)).tryConsume(1)) {
                response.setHeader(HttpHeaders.RETRY_AFTER, "1");
                throw new Problem(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "one name may make up to " + perSecond
                                + " requests a second; the stream takes commands faster");
            }
        } catch (Problem refused) {
            refused.writeTo(response);
            return;
        }
        rest.doFilter(request, response);
    }

    private Bucket bucketOf(Holder holder) {
        return buckets.computeIfAbsent(
                holder.identity(),
                unseen -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(perSecond).refillGreedy(perSecond, Duration.ofSeconds(1)))
                        .build());
    }
}
