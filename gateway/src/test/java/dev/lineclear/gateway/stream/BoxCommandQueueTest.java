package dev.lineclear.gateway.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.gateway.Problem;
import dev.lineclear.gateway.command.CommandDesk.Done;
import dev.lineclear.gateway.command.CommandDesk.Request;
import dev.lineclear.gateway.command.CommandDesk.Run;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.CancelDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;

class BoxCommandQueueTest {
    private static final Optional<Done> DONE = Optional.of(new Done("done", "a/interlocking", 1, "07:00"));

    /** The outcome of each sending, in the order that they were made. */
    private final List<CompletableFuture<Optional<Done>>> sent = new ArrayList<>();

    private final List<String> told = new ArrayList<>();
    private final BoxCommandQueue queue = new BoxCommandQueue(
            (first, behind) ->
                    CompletableFuture.completedFuture(run(1 + behind.get().size())),
            Runnable::run);

    private Run run(int commands) {
        List<CompletableFuture<Optional<Done>>> outcomes = Stream.generate(CompletableFuture<Optional<Done>>::new)
                .limit(commands)
                .toList();
        sent.addAll(outcomes);
        return new Run(outcomes, more -> run(more.size()));
    }

    @Test
    void aBoxThatFallsSilentAfterDeferringSomeCommandsHasThemAllAnsweredInOrder() {
        for (String name : List.of("a", "b", "c", "d")) {
            queue.add(
                    new Request(new CancelDescription(new SignalId(name)), null),
                    (done, failure) -> told.add(name + " "
                            + (failure == null
                                    ? 200
                                    : Problem.of(failure).document().status())));
        }

        sent.get(0).complete(DONE);
        sent.get(1).complete(Optional.empty());
        sent.get(2).complete(Optional.empty());
        sent.get(3).completeExceptionally(new Problem(HttpStatus.GATEWAY_TIMEOUT, "no answer"));

        assertThat(told).containsExactly("a 200", "b 503", "c 503", "d 504");
        assertThat(sent).hasSize(4);
    }
}
