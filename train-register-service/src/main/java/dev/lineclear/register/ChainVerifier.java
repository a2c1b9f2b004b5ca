package dev.lineclear.register;

import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.kafka.Connection;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Checks the register when asked. A check reads all of it, so its result serves for a while and only one runs at a time. */
@Component
final class ChainVerifier {
    private static final Duration FRESH = Duration.ofSeconds(5);
    private static final Duration WORTH_WAITING = Duration.ofSeconds(5);

    /** At most this share of the time goes on checking. */
    private static final int IDLE_PER_BUSY = 10;

    private record Checked(Audit.Report report, Instant at, long staleNanos) {}

    private final Supplier<Audit.Report> audit;
    private CompletableFuture<?> checking = CompletableFuture.completedFuture(true);
    private volatile @Nullable Checked last;

    ChainVerifier(DataSource database, Connection kafka) {
        audit = () -> Audit.of(database, kafka.clients(), kafka.topics());
    }

    /** The latest result, with when it was {@code checked}. Nothing, while the first check is running or if it fails. */
    Optional<ObjectNode> status() {
        refresh()
                .exceptionally(failure -> null)
                .completeOnTimeout(null, WORTH_WAITING.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        return Optional.ofNullable(last)
                .map(checked -> Json.MAPPER
                        .<ObjectNode>valueToTree(checked.report())
                        .put("checked", checked.at().toString()));
    }

    synchronized boolean isChecking() {
        return !checking.isDone();
    }

    private synchronized CompletableFuture<?> refresh() {
        Checked known = last;
        if (checking.isDone() && (known == null || System.nanoTime() - known.staleNanos() > 0)) {
            checking = CompletableFuture.runAsync(this::check, task -> new Thread(task, "audit").start());
        }
        return checking;
    }

    private void check() {
        Instant began = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        long beganNanos = System.nanoTime();
        try {
            Audit.Report report = audit.get();
            last = new Checked(
                    report,
                    began,
                    System.nanoTime() + FRESH.toNanos() + (System.nanoTime() - beganNanos) * IDLE_PER_BUSY);
        } catch (RuntimeException e) {
            last = null;
            LoggerFactory.getLogger(ChainVerifier.class).warn("The register could not be checked", e);
        }
    }
}
