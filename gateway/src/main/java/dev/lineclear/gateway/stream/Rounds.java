package dev.lineclear.gateway.stream;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Takes the news round to the watchers, one round at a time. The larger a round, the longer news gathers for the next. */
final class Rounds {
    private static final Duration REST_FOR_EACH = Duration.ofNanos(30_000);
    private static final Duration LONGEST_REST = Duration.ofMillis(200);

    private final Carriers carriers;
    private final Supplier<List<Watcher>> handOut;
    private volatile long restedNanos = System.nanoTime();
    private boolean underWay;
    private boolean wanted;

    /** {@code handOut} puts the news in the watchers' queues, and says whose. */
    Rounds(Carriers carriers, Supplier<List<Watcher>> handOut) {
        this.carriers = carriers;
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
            carriers.after(restedNanos - System.nanoTime(), this::setOut);
        }
    }

    private void setOut() {
        try {
            List<Watcher> round = handOut.get();
            restedNanos = System.nanoTime() + Math.min(LONGEST_REST.toNanos(), round.size() * REST_FOR_EACH.toNanos());
            round.forEach(Watcher::awaitTurn);
        } finally {
            carriers.inTurn(this::next);
        }
    }
}
