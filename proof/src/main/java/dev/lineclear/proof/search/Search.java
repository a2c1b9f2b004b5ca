package dev.lineclear.proof.search;

import dev.lineclear.model.layout.Layout;
import dev.lineclear.proof.safety.Violation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Visits every position of a study, nearest first, so that the first way found to a violation is a shortest one. */
public final class Search {
    /**
     * What a search found.
     *
     * @param bothTrainsRan some position has both trains through a section, so the bounds did not stop the search short
     * @param trace the steps that lead to the violation, if there is one
     * @param unreached the study's milestones that no position shows, whose movements have therefore not been searched
     */
    public record Result(
            String name,
            Bounds bounds,
            int states,
            boolean bothTrainsRan,
            @Nullable String violation,
            List<String> trace,
            List<String> unreached) {
        public Result(
                String name,
                Bounds bounds,
                int states,
                boolean bothTrainsRan,
                @Nullable String violation,
                List<String> trace) {
            this(name, bounds, states, bothTrainsRan, violation, trace, List.of());
        }
    }

    /** A row of numbers, and how the search first came to it. */
    private static final class Position {
        private final int[] row;
        private final @Nullable Position before;
        private final int node;
        private final int cause;

        Position(int[] row, @Nullable Position before, int node, int cause) {
            this.row = row;
            this.before = before;
            this.node = node;
            this.cause = cause;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Position position && Arrays.equals(row, position.row);
        }

        /** The usual multiplier of 31 makes rows of small numbers collide. */
        @Override
        public int hashCode() {
            int hash = 0;
            for (int number : row) {
                hash = (hash + number) * 0x9E3779B1;
            }
            return hash;
        }
    }

    private final Study study;
    private final Moves moves;
    private final Set<Position> seen = new HashSet<>();
    private final Deque<Position> unvisited = new ArrayDeque<>();
    private boolean bothTrainsRan;
    private @Nullable Violation violation;
    private List<String> trace = List.of();

    private Search(Study study) {
        this.study = study;
        moves = new Moves(study);
    }

    public static Result of(Study study) {
        return new Search(study).run();
    }

    private Result run() {
        Position start = new Position(moves.opening(), null, 0, 0);
        seen.add(start);
        unvisited.add(start);
        while (!unvisited.isEmpty() && violation == null) {
            Position from = unvisited.removeFirst();
            bothTrainsRan =
                    bothTrainsRan || moves.ground(from.row).trains().stream().allMatch(this::hasRun);
            moves.from(from.row, (row, node, cause, broken) -> reach(new Position(row, from, node, cause), broken));
        }
        return new Result(
                study.name(),
                study.bounds(),
                seen.size(),
                bothTrainsRan,
                violation == null ? null : violation.toString(),
                trace,
                moves.unreached());
    }

    /** It has come out of a section, and stands at or beyond the starter after that section's home. */
    private boolean hasRun(AbstractTrain train) {
        Layout layout = study.layout();
        return layout.sections().stream()
                .flatMap(section -> section.passages().stream())
                .flatMap(passage -> layout.routesFrom(passage.home()).stream())
                .flatMap(route -> Stream.concat(
                        Stream.of(route),
                        route.exit() == null ? Stream.empty() : layout.routesFrom(route.exit()).stream()))
                .anyMatch(route -> route.section() == null && route.last().equals(train.front()));
    }

    private void reach(Position next, Optional<Violation> broken) {
        if (broken.isPresent() && violation == null) {
            violation = broken.get();
            Deque<String> steps = new ArrayDeque<>();
            for (Position at = next; at.before != null; at = at.before) {
                steps.addFirst(moves.words(at.node, at.cause, at.row));
            }
            trace = List.copyOf(steps);
        }
        if (seen.add(next)) {
            unvisited.addLast(next);
        }
    }
}
