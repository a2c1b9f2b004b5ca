package dev.lineclear.gateway.stream;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * The threads that write to the subscribers' sockets. A thread for each of a crowd would starve the railway's own, so
 * one goes from each to the next, and others take over if it is held up.
 */
@Component
final class SocketWriterPool implements AutoCloseable {
    private static final Duration HELD_UP = Duration.ofMillis(10);

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "socket-writer-check"));
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new Thread(task, "socket-writer"));
    private final Queue<Runnable> urgent = new ArrayDeque<>();
    private final Queue<Runnable> ordinary = new ArrayDeque<>();

    /** The writers of an earlier generation were held up, and take nothing more. */
    private int generation;

    private int inGeneration;
    private long taken;
    private boolean watching;

    /** Ahead of any round of news. */
    synchronized void soon(Runnable errand) {
        urgent.add(errand);
        begin();
    }

    synchronized void inTurn(Runnable errand) {
        ordinary.add(errand);
        begin();
    }

    synchronized void after(long nanos, Runnable errand) {
        if (nanos <= 0) {
            inTurn(errand);
        } else {
            schedule(nanos, () -> inTurn(errand));
        }
    }

    private void begin() {
        if (inGeneration == 0) {
            send(1);
        } else if (!watching) {
            watch();
        }
    }

    private void send(int writers) {
        int current = ++generation;
        for (inGeneration = 0; inGeneration < writers && !threads.isShutdown(); inGeneration++) {
            threads.execute(() -> carry(current));
        }
    }

    private void watch() {
        long takenBefore = taken;
        watching = true;
        schedule(HELD_UP.toNanos(), () -> look(takenBefore));
    }

    private synchronized void look(long takenBefore) {
        int waiting = urgent.size() + ordinary.size();
        watching = false;
        if (waiting > 0) {
            if (taken == takenBefore) {
                // Twice as many each time, in case a whole crowd has stalled at once.
                send(Math.min(2 * inGeneration, waiting));
            }
            watch();
        }
    }

    private void carry(int own) {
        for (Runnable errand = next(own); errand != null; errand = next(own)) {
            try {
                errand.run();
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(SocketWriterPool.class).error("A subscriber could not be served", e);
            }
        }
    }

    private synchronized @Nullable Runnable next(int own) {
        if (own != generation) {
            return null;
        }
        Runnable errand = (urgent.isEmpty() ? ordinary : urgent).poll();
        if (errand == null) {
            inGeneration--;
        } else {
            taken++;
        }
        return errand;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void schedule(long nanos, Runnable task) {
        if (!timer.isShutdown()) {
            timer.schedule(task, nanos, TimeUnit.NANOSECONDS);
        }
    }

    @Override
    public synchronized void close() {
        timer.shutdownNow();
        threads.shutdownNow();
    }
}
