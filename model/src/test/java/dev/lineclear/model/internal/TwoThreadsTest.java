package dev.lineclear.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TwoThreadsTest {
    private static final int JOBS = 50;

    private final TwoThreads threads = new TwoThreads();
    private final CompletableFuture<Thread> helper = new CompletableFuture<Thread>().orTimeout(1, TimeUnit.MINUTES);

    @Test
    void eachJobIsDoneOnceHoweverManyThereAre() {
        for (int count = 0; count < 2000; count++) {
            AtomicIntegerArray done = new AtomicIntegerArray(count);
            threads.run(count, done::incrementAndGet);
            assertThat(IntStream.range(0, count).filter(job -> done.get(job) != 1))
                    .as("of %d", count)
                    .isEmpty();
        }
    }

    @Test
    void whatTheOtherThreadThrowsReachesTheCaller() {
        assertThatThrownBy(() -> threads.run(JOBS, job -> {
                    if (job == 0) {
                        helper.join();
                    } else if (job == JOBS - 1) {
                        helper.complete(Thread.currentThread());
                        throw new IllegalStateException("the last job failed");
                    }
                }))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("the last job failed");
        assertThat(helper.join()).isNotSameAs(Thread.currentThread());
    }

    @Test
    void theOtherThreadHasFinishedWhenTheCallersOwnFailureIsThrown() {
        CompletableFuture<Boolean> failed = new CompletableFuture<Boolean>().orTimeout(1, TimeUnit.MINUTES);
        AtomicInteger done = new AtomicInteger();
        assertThatThrownBy(() -> threads.run(100_000, job -> {
                    if (job == 0) {
                        helper.join();
                        failed.complete(true);
                        throw new IllegalStateException("the first job failed");
                    }
                    helper.complete(Thread.currentThread());
                    failed.join();
                    done.incrementAndGet();
                }))
                .satisfies(any -> assertThat(done).hasValue(99_999))
                .hasMessage("the first job failed");
    }
}
