package dev.lineclear.gateway.stream;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Takes the news round to the watchers. A thread for each of a crowd would starve the railway's own, so one goes from
 * each to the next, and others take over if it is held up. The larger a round, the longer the news gathers for the next.
 */
final class Rounds implements AutoCloseable {
    private static final Duration REST_FOR_EACH = Duration.ofNanos(60_000);
    private static final Duration LONGEST_REST = Duration.ofMillis(200);
    private static final Duration HELD_UP = Duration.ofMillis(10);

    /** So few are each given a thread, at once. */
    private static final int FEW = 16;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "rounds"));
    private final ExecutorService carriers = Executors.newCachedThreadPool(task -> new Thread(task, "carrier"));
    private final Queue<Watcher> round = new ConcurrentLinkedQueue<>();
    private final Set<Watcher> waiting = new LinkedHashSet<>();
    private long restedNanos = System.nanoTime();
    private boolean underWay;

    synchronized void add(Watcher watcher) {
        waiting.add(watcher);
    }

    synchronized void start() {
        if (waiting.size() <= FEW) {
            waiting.forEach(Watcher::wake);
            waiting.clear();
        } else if (!underWay) {
            underWay = true;
            after(restedNanos - System.nanoTime(), this::setOut);
        }
    }

    private synchronized void setOut() {
        restedNanos = System.nanoTime() + Math.min(LONGEST_REST.toNanos(), waiting.size() * REST_FOR_EACH.toNanos());
        round.addAll(waiting);
        waiting.clear();
        send(1);
    }

    private void send(int threads) {
        for (int sent = 0; sent < threads && !carriers.isShutdown(); sent++) {
            carriers.execute(this::carry);
        }
        watch(threads);
    }

    private void watch(int threads) {
        Watcher next = round.peek();
        after(HELD_UP.toNanos(), () -> look(next, threads));
    }

    private synchronized void look(@Nullable Watcher wasNext, int threads) {
        Watcher next = round.peek();
        if (next == null) {
            underWay = false;
            start();
        } else if (next.equals(wasNext)) {
            // Twice as many each time, in case a whole crowd has stalled at once.
            send(Math.min(2 * threads, round.size()));
        } else {
            watch(threads);
        }
    }

    private void carry() {
        for (Watcher watcher = round.poll(); watcher != null; watcher = round.poll()) {
            watcher.sendWaiting();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void after(long nanos, Runnable task) {
        if (!timer.isShutdown()) {
            timer.schedule(task, nanos, TimeUnit.NANOSECONDS);
        }
    }

    @Override
    public synchronized void close() {
        timer.shutdownNow();
        carriers.shutdownNow();
    }
}
