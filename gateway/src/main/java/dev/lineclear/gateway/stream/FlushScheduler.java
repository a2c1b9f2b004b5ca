package dev.lineclear.gateway.stream;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * Sends the subscribers their waiting messages in batches, one round at a time. The larger a round, the longer news
 * gathers for the next.
 */
final class FlushScheduler {
    private static final Duration REST_FOR_EACH = Duration.ofNanos(30_000);
    private static final Duration LONGEST_REST = Duration.ofMillis(200);

    private final SocketWriterPool writers;
    private final Supplier<List<Subscriber>> handOut;
    private volatile long restedNanos = System.nanoTime();
    private boolean underWay;
    private boolean wanted;

    /** {@code handOut} puts the news in the subscribers' queues, and says whose. */
    FlushScheduler(SocketWriterPool writers, Supplier<List<Subscriber>> handOut) {
        this.writers = writers;
        this.handOut = handOut;
    }

    synchronized void call() {
        wanted = true;
        if (!underWay) {
            next();
        }
    }

    private synchronized void next() {
        underWay = wanted;
        wanted = false;
        if (underWay) {
            writers.after(restedNanos - System.nanoTime(), this::setOut);
        }
    }

    private void setOut() {
        try {
            List<Subscriber> round = handOut.get();
            restedNanos = System.nanoTime() + Math.min(LONGEST_REST.toNanos(), round.size() * REST_FOR_EACH.toNanos());
            round.forEach(Subscriber::awaitTurn);
        } finally {
            writers.inTurn(this::next);
        }
    }
}
