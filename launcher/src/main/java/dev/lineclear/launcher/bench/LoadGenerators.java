package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.launcher.live.Together;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** Ways of putting on a load, and of waiting. */
final class LoadGenerators {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Duration LOOK_EVERY = Duration.ofMillis(20);

    private LoadGenerators() {}

    /**
     * Begins something at a fixed rate, however long each takes. One that has to wait for a sender is timed from when it was due.
     *
     * @param action gives the {@link System#nanoTime} at which it had its effect
     */
    static void steadily(int perSecond, Duration length, int senders, LongSupplier action, Histogram nanos) {
        long first = System.nanoTime();
        AtomicLong next = new AtomicLong();
        Runnable sender = () -> {
            for (long count = next.getAndIncrement();
                    count < Math.max(1, length.toMillis() * perSecond / 1000);
                    count = next.getAndIncrement()) {
                long began = first + count * 1_000_000_000L / perSecond;
                if (began - System.nanoTime() > 0) {
                    rest(Duration.ofNanos(began - System.nanoTime()));
                    began = System.nanoTime();
                }
                nanos.recordValue(action.getAsLong() - began);
            }
        };
        Together.finish(Stream.generate(() -> Together.begin(() -> {
                    sender.run();
                    return true;
                }))
                .limit(senders)
                .toList());
    }

    static void flatOut(Duration length, Runnable action) {
        for (long end = System.nanoTime() + length.toNanos(); end - System.nanoTime() > 0; ) {
            action.run();
        }
    }

    static void rest(Duration length) {
        for (long end = System.nanoTime() + length.toNanos(); end - System.nanoTime() > 0; ) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    static void until(String what, BooleanSupplier done) {
        until(what, LOOK_EVERY, done);
    }

    static void until(String what, Duration every, BooleanSupplier done) {
        for (long end = System.nanoTime() + PATIENCE.toNanos(); !done.getAsBoolean(); rest(every)) {
            if (end - System.nanoTime() < 0) {
                throw new Stopped("gave up waiting for " + what + " after " + PATIENCE.toMinutes() + " minutes");
            }
        }
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
