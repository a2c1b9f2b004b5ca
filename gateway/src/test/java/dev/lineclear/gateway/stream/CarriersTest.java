package dev.lineclear.gateway.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CarriersTest {
    @Test
    void aWholeCrowdThatHasStalledHoldsUpNobodyBehindIt() throws InterruptedException {
        CompletableFuture<Boolean> reading = new CompletableFuture<>();
        CountDownLatch stalled = new CountDownLatch(40);
        BlockingQueue<String> served = new LinkedBlockingQueue<>();
        try (Carriers carriers = new Carriers()) {
            for (int watcher = 0; watcher < 40; watcher++) {
                carriers.inTurn(() -> {
                    stalled.countDown();
                    reading.join();
                });
            }
            carriers.inTurn(() -> served.add("news"));
            assertThat(served.take()).isEqualTo("news");
            stalled.await();
            carriers.soon(() -> served.add("an answer"));
            assertThat(served.take()).isEqualTo("an answer");
        } finally {
            reading.complete(true);
        }
    }

    @Test
    void anErrandThatFailsDoesNotEndTheRound() throws InterruptedException {
        BlockingQueue<String> served = new LinkedBlockingQueue<>();
        try (Carriers carriers = new Carriers()) {
            carriers.inTurn(() -> {
                throw new IllegalArgumentException("meant to fail");
            });
            carriers.after(TimeUnit.MILLISECONDS.toNanos(1), () -> served.add("news"));
            assertThat(served.take()).isEqualTo("news");
        }
    }
}
