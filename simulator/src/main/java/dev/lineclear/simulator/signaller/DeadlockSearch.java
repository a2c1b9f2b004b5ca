package dev.lineclear.simulator.signaller;

import dev.lineclear.model.Copies;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for an order of moves in which every train finishes. Each holds some track where it stands, and has a choice of
 * moves from there. It knows nothing of time.
 */
final class DeadlockSearch {
    /** A search that has not found a way by now counts as having none. */
    private static final int MAX_POSITIONS = 3000;

    /** Most questions are answered within this many. */
    private static final int FEW_POSITIONS = 20;

    private static final int GROUP_POSITIONS = 300;
    private static final int LARGEST_GROUP = 6;

    /** A train that can make this many moves is out of the way, as trains trap each other only close at hand. */
    private static final int HORIZON = 14;

    /** One that is too long for the places that it comes to is followed further, up to this many. */
    private static final int FURTHEST = 200;

    private static final int MOST_ANSWERS = 1000;

    /** Where a train stands. It has finished if it has no step. */
    interface Stand {
        TrackClaim held();

        List<? extends Step> steps();

        /** It is too long for the track here, and blocks that behind it. */
        boolean overhangs();

        /** It cannot leave until the other train of this join is here too. */
        @Nullable
        String join();

        @Nullable
        String joinAhead();
    }

    interface Step {
        TrackClaim needs();

        Stand to();

        /** The route that the train came by is still locked under its tail, and holds points against this one. */
        boolean isSelfLocked();
    }

    /** A train, with how many more moves it is followed for. */
    record Piece(Stand stand, int movesLeft, int movesMade) {
        static Piece at(Stand stand) {
            return new Piece(stand, HORIZON, 0);
        }

        /** A place where it does not fit gives back the move before, so that it is followed to the next where it does. */
        Piece after(Step step) {
            return new Piece(step.to(), Math.min(HORIZON, movesLeft + (step.to().overhangs() ? 1 : -1)), movesMade + 1);
        }

        List<? extends Step> steps() {
            return movesLeft == 0 || movesMade == FURTHEST ? List.of() : stand.steps();
        }

        /** Whether it has some way to its end, by steps that are all {@code free}. */
        boolean hasClearRun(Predicate<Step> free, Predicate<Stand> mayLeave) {
            return hasClearRun(free, mayLeave, new HashSet<>());
        }

        private boolean hasClearRun(Predicate<Step> free, Predicate<Stand> mayLeave, Set<Stand> failed) {
            if (failed.contains(stand) || !mayLeave.test(stand)) {
                return false;
            }
            for (Step step : steps()) {
                if (!step.isSelfLocked() && free.test(step) && after(step).hasClearRun(free, mayLeave, failed)) {
                    return true;
                }
            }
            failed.add(stand);
            return steps().isEmpty();
        }

        /** Every step that it could come to. */
        List<Step> allSteps() {
            List<Step> all = new ArrayList<>();
            Set<Stand> seen = new HashSet<>(Set.of(stand));
            Deque<Piece> open = new ArrayDeque<>(List.of(this));
            while (!open.isEmpty()) {
                Piece piece = open.removeFirst();
                for (Step step : piece.steps()) {
                    all.add(step);
                    if (seen.add(step.to())) {
                        open.add(piece.after(step));
                    }
                }
            }
            return all;
        }
    }

    /** What the pieces of the position in hand hold. */
    private final TrackClaim.Tally held = new TrackClaim.Tally();

    private final Set<List<Piece>> tried = new HashSet<>();

    /** A train that is kept waiting brings the same question every second. */
    private final Map<List<Piece>, Boolean> answers = new HashMap<>();

    private int mostPositions;

    boolean canFinish(List<Piece> pieces) {
        if (answers.size() > MOST_ANSWERS) {
            answers.clear();
        }
        return answers.computeIfAbsent(
                List.copyOf(pieces),
                unseen -> search(pieces, FEW_POSITIONS) || (!hasTrappedGroup(pieces) && search(pieces, MAX_POSITIONS)));
    }

    /**
     * Whether the first train and a few near it could not finish even by themselves. To learn that from all the trains
     * together takes every order in which the rest could move.
     */
    private boolean hasTrappedGroup(List<Piece> pieces) {
        return groups(pieces).anyMatch(this::isTrapped);
    }

    /** Whether the first train traps a few that could finish if it were where it was {@code before}, or nowhere. */
    boolean setsTrap(List<Piece> pieces, List<Piece> before) {
        return groups(pieces)
                .anyMatch(group -> isTrapped(group)
                        && search(Copies.joined(before, group.subList(1, group.size())), GROUP_POSITIONS));
    }

    private static Stream<List<Piece>> groups(List<Piece> pieces) {
        return Stream.concat(
                pieces.stream().skip(1).map(other -> List.of(pieces.get(0), other)),
                IntStream.rangeClosed(3, Math.min(pieces.size(), LARGEST_GROUP))
                        .mapToObj(size -> pieces.subList(0, size)));
    }

    private boolean isTrapped(List<Piece> group) {
        return !search(group, GROUP_POSITIONS) && tried.size() < GROUP_POSITIONS;
    }

    private boolean search(List<Piece> pieces, int positions) {
        tried.clear();
        mostPositions = positions;
        return solve(new ArrayList<>(pieces));
    }

    private boolean solve(List<Piece> pieces) {
        pieces.forEach(piece -> held.add(piece.stand().held(), 1));
        runOff(pieces);
        List<List<Piece>> positions = List.of();
        if (tried.size() < mostPositions && !pieces.isEmpty() && tried.add(List.copyOf(pieces))) {
            positions = afterOneMove(pieces);
        }
        pieces.forEach(piece -> held.add(piece.stand().held(), -1));
        for (List<Piece> next : positions) {
            if (solve(next)) {
                return true;
            }
        }
        return pieces.isEmpty();
    }

    private List<List<Piece>> afterOneMove(List<Piece> pieces) {
        List<List<Piece>> positions = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            Others others = new Others(pieces, i, held);
            held.add(piece.stand().held(), -1);
            for (Step step : others.mayLeave(piece.stand()) ? piece.steps() : List.<Step>of()) {
                if (!step.isSelfLocked() && others.leaveFree(step)) {
                    List<Piece> next = new ArrayList<>(pieces);
                    next.set(i, piece.after(step));
                    positions.add(next);
                }
            }
            held.add(piece.stand().held(), 1);
        }
        return positions;
    }

    /** Takes off every piece that has a clear run to its end, which can only help the rest. */
    private void runOff(List<Piece> pieces) {
        for (boolean progress = true; progress; ) {
            progress = false;
            for (int i = pieces.size() - 1; i >= 0; i--) {
                Piece piece = pieces.get(i);
                Others others = new Others(pieces, i, held);
                held.add(piece.stand().held(), -1);
                if (piece.hasClearRun(others::leaveFree, others::mayLeave)) {
                    pieces.remove(i);
                    progress = true;
                } else {
                    held.add(piece.stand().held(), 1);
                }
            }
        }
    }

    /** Whether a train that stands somewhere keeps another from taking a step. One that waits to be joined lets only its own platform be chosen. */
    static boolean bars(Stand standing, Step step) {
        String join = step.to().join();
        return (join != null && join.equals(standing.join()))
                ? Collections.disjoint(standing.held().track(), step.to().held().track())
                : standing.held().meets(step.needs());
    }

    /** All the trains but one, with what they have {@code held}. */
    private record Others(List<Piece> pieces, int which, TrackClaim.Tally held) {
        boolean leaveFree(Step step) {
            if (step.to().join() == null) {
                return !held.meets(step.needs());
            }
            for (int i = 0; i < pieces.size(); i++) {
                if (i != which && bars(pieces.get(i).stand(), step)) {
                    return false;
                }
            }
            return true;
        }

        boolean mayLeave(Stand stand) {
            String join = stand.join();
            for (int i = 0; join != null && i < pieces.size(); i++) {
                if (i != which && join.equals(pieces.get(i).stand().joinAhead())) {
                    return false;
                }
            }
            return true;
        }
    }
}
