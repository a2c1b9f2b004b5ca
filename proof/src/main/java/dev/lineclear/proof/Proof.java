package dev.lineclear.proof;

import dev.lineclear.proof.search.Search;
import dev.lineclear.proof.search.Study;
import dev.lineclear.proof.seeded.SeededRun;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs the exhaustive search and the seeded runs for {@code prove}, and holds what they found.
 *
 * @param faults how many were injected into the seeded runs
 * @param violations the searches and seeds that broke an invariant, or could not be brought back to normal working
 * @param rulesReached how many different rules the seeded runs cited
 * @param unrecovered the seeds that could not be brought back to normal working
 * @param removals the trains that were taken off to bring the seeds back to normal working
 */
public record Proof(
        long states,
        int seeds,
        long faults,
        int violations,
        int rulesReached,
        int unrecovered,
        long removals,
        List<Search.Result> searches,
        List<SeededRun.Failure> failures) {

    /** Each failure takes far longer to shorten than a run does to play, and they tend to have one cause. */
    private static final int MAX_FAILURES = 5;

    private static final int SEEDS_BETWEEN_NEWS = 1000;

    /** So many are played at once. They are counted in order, so the result is the same on any number of cores. */
    private static final int SEEDS_IN_BATCH = 100;

    public Proof(
            long states,
            int seeds,
            long faults,
            int violations,
            List<Search.Result> searches,
            List<SeededRun.Failure> failures) {
        this(states, seeds, faults, violations, 0, 0, 0, searches, failures);
    }

    public static Proof of(List<Study> studies, long firstSeed, int seeds, Consumer<String> progress) {
        List<Search.Result> searches = new ArrayList<>();
        for (Study study : studies) {
            progress.accept("Searching " + study.name());
            searches.add(Search.of(study));
        }
        List<SeededRun> failed = new ArrayList<>();
        Set<String> rules = new HashSet<>();
        long faults = 0;
        long removals = 0;
        int played = 0;
        while (played < seeds && failed.size() < MAX_FAILURES) {
            if (played % SEEDS_BETWEEN_NEWS == 0) {
                progress.accept("Playing from seed " + (firstSeed + played));
            }
            List<SeededRun> batch = IntStream.range(played, Math.min(seeds, played + SEEDS_IN_BATCH))
                    .parallel()
                    .mapToObj(number -> new SeededRun(firstSeed + number))
                    .toList();
            for (int index = 0; index < batch.size() && failed.size() < MAX_FAILURES; index++, played++) {
                SeededRun run = batch.get(index);
                faults += run.faults();
                removals += run.removals();
                rules.addAll(run.rules());
                run.found().ifPresent(found -> failed.add(run));
            }
        }
        List<SeededRun.Failure> failures =
                failed.parallelStream().flatMap(run -> run.play().stream()).toList();
        return new Proof(
                searches.stream().mapToLong(Search.Result::states).sum(),
                played,
                faults,
                failures.size()
                        + (int) searches.stream()
                                .filter(search -> search.violation() != null)
                                .count(),
                rules.size(),
                (int) failures.stream()
                        .filter(failure -> failure.found().startsWith("unrecovered"))
                        .count(),
                removals,
                searches,
                failures);
    }
}
