package dev.lineclear.proof;

import dev.lineclear.proof.search.Search;
import dev.lineclear.proof.search.Study;
import dev.lineclear.proof.seeded.SeededRun;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The exhaustive search and the seeded runs, and what they found.
 *
 * @param faults how many were injected into the seeded runs
 * @param violations the searches and seeds that broke an invariant, or left a train unable to finish
 */
public record Proof(
        long states,
        int seeds,
        long faults,
        int violations,
        List<Search.Result> searches,
        List<SeededRun.Failure> failures) {
    /** Each failure takes far longer to shorten than a run does to play, and they tend to have one cause. */
    private static final int MAX_FAILURES = 5;

    private static final int SEEDS_BETWEEN_NEWS = 1000;

    public static Proof of(List<Study> studies, long firstSeed, int seeds, Consumer<String> progress) {
        List<Search.Result> searches = new ArrayList<>();
        for (Study study : studies) {
            progress.accept("Searching " + study.name());
            searches.add(Search.of(study));
        }
        List<SeededRun.Failure> failures = new ArrayList<>();
        long faults = 0;
        int played = 0;
        for (; played < seeds && failures.size() < MAX_FAILURES; played++) {
            if (played % SEEDS_BETWEEN_NEWS == 0) {
                progress.accept("Playing from seed " + (firstSeed + played));
            }
            SeededRun run = new SeededRun(firstSeed + played);
            faults += run.faults();
            run.play().ifPresent(failures::add);
        }
        return new Proof(
                searches.stream().mapToLong(Search.Result::states).sum(),
                played,
                faults,
                failures.size()
                        + (int) searches.stream()
                                .filter(search -> search.violation() != null)
                                .count(),
                searches,
                failures);
    }
}
