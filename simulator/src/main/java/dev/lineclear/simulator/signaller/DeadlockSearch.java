package dev.lineclear.simulator.signaller;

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
import org.jspecify.annotations.Nullable;

/**
 * Searches for an order of moves in which every train finishes. Each holds some track where it stands, and has a choice of
 * moves from there. It knows nothing of time.
 */
final class DeadlockSearch {
    /** A search that has not found a way by now counts as having none. */
    private static final int MAX_POSITIONS = 3000;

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

    private final Set<List<Piece>> tried = new HashSet<>();

    /** A train that is kept waiting brings the same question every second. */
    private final Map<List<Piece>, Boolean> answers = new HashMap<>();

    boolean canFinish(List<Piece> pieces) {
        if (answers.size() > MOST_ANSWERS) {
            answers.clear();
        }
        return answers.computeIfAbsent(List.copyOf(pieces), unseen -> {
            tried.clear();
            return solve(new ArrayList<>(pieces));
        });
    }

    private boolean solve(List<Piece> pieces) {
        runOff(pieces);
        if (pieces.isEmpty()) {
            return true;
        }
        if (tried.size() >= MAX_POSITIONS || !tried.add(List.copyOf(pieces))) {
            return false;
        }
        for (int i = 0; i < pieces.size(); i++) {
            Others others = new Others(pieces, i);
            for (Step step :
                    others.mayLeave(pieces.get(i).stand()) ? pieces.get(i).steps() : List.<Step>of()) {
                if (!step.isSelfLocked() && others.leaveFree(step)) {
                    List<Piece> next = new ArrayList<>(pieces);
                    next.set(i, pieces.get(i).after(step));
                    if (solve(next)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Takes off every piece that has a clear run to its end, which can only help the rest. */
    private static void runOff(List<Piece> pieces) {
        for (boolean progress = true; progress; ) {
            progress = false;
            for (int i = pieces.size() - 1; i >= 0; i--) {
                Others others = new Others(pieces, i);
                if (pieces.get(i).hasClearRun(others::leaveFree, others::mayLeave)) {
                    pieces.remove(i);
                    progress = true;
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

    /** All the trains but one. */
    private record Others(List<Piece> pieces, int which) {
        boolean leaveFree(Step step) {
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
