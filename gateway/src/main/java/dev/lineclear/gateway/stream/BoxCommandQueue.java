package dev.lineclear.gateway.stream;

import dev.lineclear.gateway.Problem;
import dev.lineclear.gateway.command.CommandDesk;
import dev.lineclear.gateway.command.CommandDesk.Done;
import dev.lineclear.gateway.command.CommandDesk.Request;
import dev.lineclear.gateway.command.CommandDesk.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * One client's commands for one box, in order. Those that have queued up go together, as a run. While nothing is being
 * deferred, later ones join the run without waiting for its answers.
 */
final class BoxCommandQueue {
    private static final int MOST_UNDECIDED = 64;

    /** A command, and who is to be told of its outcome or its failure. */
    private record Queued(Request request, BiConsumer<@Nullable Done, @Nullable Throwable> hearer) {}

    /** {@link CommandDesk#begin}, for this client and box. */
    interface Desk {
        CompletableFuture<Run> begin(Request first, Supplier<List<Request>> behind);
    }

    private final Desk desk;
    private final Executor runners;
    private final List<Queued> unsent = new ArrayList<>();

    /** These go back to the head of the queue when the run ends. */
    private final List<Queued> deferred = new ArrayList<>();

    /** The run that later commands may join. */
    private @Nullable Run open;

    /** Only one thread sends at a time. It holds no lock meanwhile, as sending can block. */
    private boolean sending;

    /** The run that was open when that thread took its turn. If a deferral has closed it since, these are deferred too. */
    private @Nullable Run joining;

    private int undecided;
    private int through;

    /** What is deferred is sent again, so a run is little longer than the last that went through. */
    private int length = MOST_UNDECIDED;

    /** Completes when every outcome so far has been passed on. */
    private CompletableFuture<?> told = CompletableFuture.completedFuture(true);

    BoxCommandQueue(Desk desk, Executor runners) {
        this.desk = desk;
        this.runners = runners;
    }

    void add(Request request, BiConsumer<@Nullable Done, @Nullable Throwable> hearer) {
        synchronized (this) {
            unsent.add(new Queued(request, hearer));
        }
        if (takeTurnToSend()) {
            send();
        }
    }

    private synchronized boolean takeTurnToSend() {
        if (sending || unsent.isEmpty() || (undecided > 0 && (open == null || undecided >= length))) {
            return false;
        }
        sending = true;
        joining = open;
        return true;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Every failure is handed to a hearer.
    private void send() {
        CompletableFuture.completedFuture(joined())
                .thenCompose(run -> run.isPresent()
                        ? CompletableFuture.completedFuture(
                                run.get().extension().apply(next(0)))
                        : desk.begin(next(0).get(0), () -> next(1)))
                .exceptionally(notSent -> Run.closed(List.of(CompletableFuture.failedFuture(notSent))))
                .thenAccept(this::answerInOrder);
    }

    private synchronized Optional<Run> joined() {
        return Optional.ofNullable(joining);
    }

    private synchronized List<Request> next(int skipped) {
        return unsent.stream()
                .limit(length - undecided)
                .skip(skipped)
                .map(Queued::request)
                .toList();
    }

    /** Its turn to send ends only once the outcomes are in line, so that no later one is told first. */
    private void answerInOrder(Run run) {
        List<Queued> sent = takeSent(run);
        for (int place = 0; place < sent.size(); place++) {
            Queued command = sent.get(place);
            CompletableFuture<Optional<Done>> outcome = run.outcomes().get(place);
            told = told.thenCompose(before -> outcome.handle((done, failure) -> {
                        decided(command, failure == null ? done.orElse(null) : null, failure);
                        return true;
                    }))
                    // The rest have been decided, and must not be left to be sent again.
                    .exceptionally(unheard -> false);
        }
        synchronized (this) {
            sending = false;
            endRunIfDone();
        }
        goOn();
    }

    private synchronized List<Queued> takeSent(Run run) {
        List<Queued> head = unsent.subList(0, run.outcomes().size());
        List<Queued> sent = List.copyOf(head);
        head.clear();
        undecided += sent.size();
        open = sent.isEmpty() || length < MOST_UNDECIDED || !deferred.isEmpty() ? null : run;
        return sent;
    }

    private void decided(Queued command, @Nullable Done done, @Nullable Throwable failure) {
        boolean isDeferred = done == null && failure == null;
        List<Queued> givenUp = List.of();
        synchronized (this) {
            undecided--;
            if (isDeferred) {
                deferred.add(command);
                open = null;
            } else {
                // The box fell silent part-way through the run. To send these again would answer them out of turn.
                givenUp = List.copyOf(deferred);
                deferred.clear();
                through++;
            }
            endRunIfDone();
        }
        try {
            for (Queued earlier : givenUp) {
                earlier.hearer()
                        .accept(
                                null,
                                new Problem(
                                        HttpStatus.SERVICE_UNAVAILABLE,
                                        "the box stopped answering, and the command was not done"));
            }
            if (!isDeferred) {
                command.hearer().accept(done, failure);
            }
        } finally {
            goOn();
        }
    }

    private void goOn() {
        if (takeTurnToSend()) {
            runners.execute(this::send);
        }
    }

    private synchronized void endRunIfDone() {
        if (sending || undecided > 0 || (open != null && !unsent.isEmpty())) {
            return;
        }
        length = deferred.isEmpty()
                ? Math.min(MOST_UNDECIDED, Math.max(length, 2 * through))
                : Math.max(1, Math.min(MOST_UNDECIDED, through));
        unsent.addAll(0, deferred);
        deferred.clear();
        through = 0;
        open = null;
    }
}
