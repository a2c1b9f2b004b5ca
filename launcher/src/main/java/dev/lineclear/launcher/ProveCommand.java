package dev.lineclear.launcher;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BadInput;
import dev.lineclear.proof.Proof;
import dev.lineclear.proof.search.Search;
import dev.lineclear.proof.search.Study;
import dev.lineclear.proof.seeded.SeededRun;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "prove", description = "Search small railways exhaustively, and play seeded faults on larger ones.")
final class ProveCommand implements Callable<Integer> {
    private static final int MAX_SEEDS = 10_000_000;
    private static final int MAX_IN_FLIGHT = 4;

    @Option(names = "--seeds", paramLabel = "N", description = "How many seeded runs to play. Default: 200.")
    int seeds = 200;

    @Option(names = "--first-seed", paramLabel = "N", description = "Default: 1.")
    long firstSeed = 1;

    @Option(
            names = "--in-flight",
            paramLabel = "N",
            description =
                    "How many messages may be on their way when a command is given or a train moves. Default: 1. Each one more needs about ten times the memory.")
    @Nullable
    Integer inFlight;

    @Mixin
    Output output;

    @Override
    public Integer call() {
        if (seeds < 0 || seeds > MAX_SEEDS) {
            throw new BadInput("--seeds must be from 0 to " + MAX_SEEDS);
        }
        Integer messages = inFlight;
        if (messages != null && (messages < 0 || messages > MAX_IN_FLIGHT)) {
            throw new BadInput("--in-flight must be from 0 to " + MAX_IN_FLIGHT);
        }
        List<Study> studies = Study.all().stream()
                .map(study -> messages == null ? study : study.withInFlight(messages))
                .toList();
        Proof proof;
        try {
            proof = Proof.of(studies, firstSeed, seeds, output::progress);
        } catch (OutOfMemoryError e) {
            throw new BadInput("the search ran out of memory: give a lower --in-flight, or a higher -Xmx in JAVA_OPTS");
        }
        output.result(proof, out -> print(proof, out));
        return proof.violations() == 0 ? Lineclear.OK : Lineclear.FAILED;
    }

    private static void print(Proof proof, PrintWriter out) {
        Output.table(
                out,
                List.of("Search", "In flight", "Grants", "Clearances", "States", "Result"),
                proof.searches().stream()
                        .map(search -> Stream.of(
                                        search.name(),
                                        search.bounds().inFlight(),
                                        search.bounds().movements(),
                                        search.bounds().clearances(),
                                        search.states(),
                                        requireNonNullElse(search.violation(), "safe"))
                                .map(String::valueOf)
                                .toList())
                        .toList());
        for (Search.Result search : proof.searches()) {
            if (search.violation() != null) {
                out.printf("%n%s: %s%n", search.name(), search.violation());
                search.trace().forEach(step -> out.println("  " + step));
            }
        }
        for (SeededRun.Failure failure : proof.failures()) {
            out.printf(
                    "%nSeed %d: %s%n--- %s.scenario%n%s",
                    failure.seed(), failure.found(), failure.name(), failure.scenario());
            if (failure.layout() != null) {
                out.printf("--- %s.yaml%n%s%n", failure.name(), failure.layout());
            }
        }
        out.printf(
                Locale.ROOT,
                "%n%,d states, and %,d seeds with %,d faults: %d violations.%n",
                proof.states(),
                proof.seeds(),
                proof.faults(),
                proof.violations());
        out.printf(
                Locale.ROOT,
                "The seeds cited %d rules. %d were not brought back to normal working, and %,d trains were removed.%n",
                proof.rulesReached(),
                proof.unrecovered(),
                proof.removals());
    }
}
