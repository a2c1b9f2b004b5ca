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

    /** Far longer than a job takes, so the other thread has probably lost its processor. */
    private static final long LONGEST_SPIN_NANOS = 1_000_000;

    private static final long ALONE_NANOS = 100_000_000;

    /** On a busy machine, waiting for the other thread costs more than it saves. */
    private volatile long aloneUntil = System.nanoTime();

    /** Does each job from 0 up to {@code count} once. Nothing is still running when it returns, or throws what a job threw. */
    public void run(int count, IntConsumer job) {
        AtomicInteger taken = new AtomicInteger();
        // Working from opposite ends keeps the same data in each processor's cache from one batch to the next.
        Runnable fromTheEnd = () -> {
            for (int index = count - 1; taken.getAndIncrement() < count; index--) {
                job.accept(index);
            }
        };
        ForkJoinTask<?> helper = count < FEWEST_SHARED || System.nanoTime() - aloneUntil < 0
                ? null
                : ForkJoinTask.adapt(fromTheEnd).fork();
        try {
            for (int index = 0; taken.getAndIncrement() < count; index++) {
                job.accept(index);
            }
        } finally {
            if (helper != null && !helper.tryUnfork()) {
                await(helper);
            }
        }
    }

    private void await(ForkJoinTask<?> helper) {
        long start = System.nanoTime();
        while (!helper.isDone() && System.nanoTime() - start < LONGEST_SPIN_NANOS) {
            Thread.onSpinWait();
        }
        if (!helper.isDone()) {
            aloneUntil = start + ALONE_NANOS;
        }
        helper.join();
    }
}
