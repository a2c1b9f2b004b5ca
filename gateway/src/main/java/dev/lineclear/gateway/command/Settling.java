package dev.lineclear.gateway.command;

import dev.lineclear.model.BoxId;
import dev.lineclear.runtime.host.RailwayView;
import dev.lineclear.runtime.host.RailwayView.InFlight;
import dev.lineclear.runtime.kafka.LogFollower;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Delays a command until the messages that are already on their way have reached the node that will decide it. A client
 * that acts on one box's answer must not be refused at the next, or be shown the old state, only because it was quicker
 * than the message.
 */
@Component
public final class Settling {
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    /** News is passed on: box to box, box to interlocking, interlocking to the lineside, and back. */
    private static final int HOPS = 4;

    private record Waiter(List<InFlight> messages, CompletableFuture<Boolean> arrived) {}

    private final RailwayView view;
    private final Runners runners;
    private final Queue<Waiter> waiters = new ConcurrentLinkedQueue<>();

    Settling(RailwayView view, LogFollower logs, Runners runners) {
        this.runners = runners;
        this.view = view;
        logs.listen(records -> waiters.removeIf(this::release));
    }

    /** Completes once the news on its way to or from these boxes has arrived, or after a second at most. */
    public CompletableFuture<Boolean> at(BoxId... boxes) {
        return until(() -> boxes.length == 1
                ? view.inFlight(boxes[0])
                : Stream.of(boxes).flatMap(box -> view.inFlight(box).stream()).toList());
    }

    public CompletableFuture<Boolean> everywhere() {
        return until(view::inFlight);
    }

    private CompletableFuture<Boolean> until(Supplier<List<InFlight>> news) {
        return hops(news, HOPS).completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private CompletableFuture<Boolean> hops(Supplier<List<InFlight>> news, int left) {
        List<InFlight> messages = left == 0 ? List.of() : news.get();
        if (messages.isEmpty()) {
            return CompletableFuture.completedFuture(true);
        }
        Waiter waiter = new Waiter(messages, new CompletableFuture<>());
        waiters.add(waiter);
        // They may have arrived before the waiter was in the queue.
        release(waiter);
        return waiter.arrived().thenComposeAsync(arrived -> hops(news, left - 1), runners);
    }

    private boolean release(Waiter waiter) {
        boolean arrived = waiter.messages().stream().noneMatch(view::isInFlight);
        if (arrived) {
            waiter.arrived().complete(true);
        }
        return arrived;
    }
}
