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
class SocketWriterPoolTest {
    @Test
    void aWholeCrowdThatHasStalledHoldsUpNobodyBehindIt() throws InterruptedException {
        CompletableFuture<Boolean> reading = new CompletableFuture<>();
        CountDownLatch stalled = new CountDownLatch(40);
        BlockingQueue<String> served = new LinkedBlockingQueue<>();
        try (SocketWriterPool writers = new SocketWriterPool()) {
            for (int watcher = 0; watcher < 40; watcher++) {
                writers.inTurn(() -> {
                    stalled.countDown();
                    reading.join();
                });
            }
            writers.inTurn(() -> served.add("news"));
            assertThat(served.take()).isEqualTo("news");
            stalled.await();
            writers.soon(() -> served.add("an answer"));
            assertThat(served.take()).isEqualTo("an answer");
        } finally {
            reading.complete(true);
        }
    }

    @Test
    void anErrandThatFailsDoesNotEndTheRound() throws InterruptedException {
        BlockingQueue<String> served = new LinkedBlockingQueue<>();
        try (SocketWriterPool writers = new SocketWriterPool()) {
            writers.inTurn(() -> {
                throw new IllegalArgumentException("meant to fail");
            });
            writers.after(TimeUnit.MILLISECONDS.toNanos(1), () -> served.add("news"));
            assertThat(served.take()).isEqualTo("news");
        }
    }
}
