package dev.lineclear.gateway.stream;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Wakes the watchers that have something to be sent. Waking one costs far more than sending it one more message, so
 * the more there are in a round, the longer the news gathers before the next.
 */
final class Rounds implements AutoCloseable {
    private static final Duration REST_FOR_EACH = Duration.ofNanos(80_000);
    private static final Duration LONGEST_REST = Duration.ofMillis(200);

    /** So few are woken at once, by whoever has the news. */
    private static final int FEW = 16;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "rounds"));
    private Set<Watcher> waiting = new HashSet<>();
    private long restedNanos = System.nanoTime();
    private boolean booked;

    synchronized void add(Watcher watcher) {
        waiting.add(watcher);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized void start() {
        if (waiting.size() <= FEW) {
            waiting.forEach(Watcher::wake);
            waiting.clear();
        } else if (!booked && !timer.isShutdown()) {
            booked = true;
            timer.schedule(() -> take().forEach(Watcher::wake), restedNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
    }

    private synchronized Set<Watcher> take() {
        Set<Watcher> round = waiting;
        waiting = new HashSet<>();
        booked = false;
        restedNanos = System.nanoTime() + Math.min(LONGEST_REST.toNanos(), round.size() * REST_FOR_EACH.toNanos());
        return round;
    }

    @Override
    public synchronized void close() {
        timer.shutdownNow();
    }
}
