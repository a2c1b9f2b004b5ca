package dev.lineclear.gateway.stream;

import dev.lineclear.gateway.access.Holder;
import dev.lineclear.gateway.command.CommandDesk;
import dev.lineclear.gateway.command.CommandDesk.Done;
import dev.lineclear.gateway.command.CommandDesk.Request;
import dev.lineclear.model.BoxId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One client's commands for one box, in order. Those that have queued up go together, as a run. */
final class BoxCommandQueue {
    private static final int LONGEST_RUN = 64;

    /** A command, and who is to be told of its outcome or its failure. */
    private record Queued(Request request, BiConsumer<@Nullable Done, @Nullable Throwable> hearer) {}

    private final CommandDesk desk;
    private final Executor runners;
    private final Holder holder;
    private final BoxId box;

    /** Those of the run that is under way come first, and stay until it ends. */
    private final List<Queued> queue = new ArrayList<>();

    private final BitSet answered = new BitSet();

    /** What is deferred is sent again, so a run is little longer than the last that went through. */
    private int length = LONGEST_RUN;

    BoxCommandQueue(CommandDesk desk, Executor runners, Holder holder, BoxId box) {
        this.desk = desk;
        this.runners = runners;
        this.holder = holder;
        this.box = box;
    }

    void add(Request request, BiConsumer<@Nullable Done, @Nullable Throwable> hearer) {
        if (queue(new Queued(request, hearer))) {
            run();
        }
    }

    /** Says whether it is the only one. */
    private synchronized boolean queue(Queued command) {
        queue.add(command);
        return queue.size() == 1;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Every failure is handed to a hearer.
    private void run() {
        CompletableFuture.completedFuture(first())
                .thenCompose(first -> desk.submit(holder, box, first, this::behind))
                .exceptionally(notSent -> List.of(CompletableFuture.failedFuture(notSent)))
                .thenAccept(this::answerInOrder);
    }

    private synchronized Request first() {
        return queue.get(0).request();
    }

    private synchronized List<Request> behind() {
        return queue.stream().limit(length).skip(1).map(Queued::request).toList();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void answerInOrder(List<CompletableFuture<Optional<Done>>> outcomes) {
        CompletableFuture<Boolean> last = CompletableFuture.completedFuture(true);
        for (int index = 0; index < outcomes.size(); index++) {
            int place = index;
            last = last.thenCompose(before -> outcomes.get(place)
                    .handle((done, failure) -> {
                        if (failure != null || done.isPresent()) {
                            answer(place).hearer().accept(failure == null ? done.orElseThrow() : null, failure);
                        }
                        return true;
                    })
                    // The rest have been decided, and must not be left to be sent again.
                    .exceptionally(unheard -> false));
        }
        last.whenComplete((ended, fault) -> {
            if (endRun(outcomes.size())) {
                runners.execute(this::run);
            }
        });
    }

    private synchronized Queued answer(int place) {
        answered.set(place);
        return queue.get(place);
    }

    /** Those that were deferred keep their places. Says whether any command is left. */
    private synchronized boolean endRun(int sent) {
        int through = answered.cardinality();
        length = through < sent ? through : Math.min(LONGEST_RUN, Math.max(length, 2 * through));
        for (int place = answered.length() - 1; place >= 0; place = answered.previousSetBit(place - 1)) {
            queue.remove(place);
        }
        answered.clear();
        return !queue.isEmpty();
    }
}
