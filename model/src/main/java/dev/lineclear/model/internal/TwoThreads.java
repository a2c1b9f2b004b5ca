package dev.lineclear.model.internal;

import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * Shares a batch of short, independent jobs between the caller and one thread of the common pool. A parallel stream gains
 * little on these, as its caller sleeps while the last of them are done and is slow to wake.
 */
public final class TwoThreads {
    /** Fewer are done before another thread could be woken. */
    private static final int FEWEST_SHARED = 6;

    private TwoThreads() {}

    /** Does each job from 0 up to {@code count} once. Nothing is still running when it returns, or throws what a job threw. */
    @SuppressWarnings(
            "ThreadPriorityCheck") // The wait is too short to sleep for, but the other thread may need this processor.
    public static void run(int count, IntConsumer job) {
        AtomicInteger taken = new AtomicInteger();
        ForkJoinTask<?> helper = count < FEWEST_SHARED
                ? null
                : ForkJoinTask.adapt(() -> {
                            // Working from opposite ends keeps the same data in each processor's cache from one batch
                            // to the next.
                            for (int index = count - 1; taken.getAndIncrement() < count; index--) {
                                job.accept(index);
                            }
                        })
                        .fork();
        try {
            for (int index = 0; taken.getAndIncrement() < count; index++) {
                job.accept(index);
            }
        } finally {
            if (helper != null && !helper.tryUnfork()) {
                while (!helper.isDone()) {
                    Thread.yield();
                }
                helper.join();
            }
        }
    }
}
