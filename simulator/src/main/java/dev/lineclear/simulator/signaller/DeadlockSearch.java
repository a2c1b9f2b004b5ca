package dev.lineclear.simulator.signaller;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Searches for an order of moves in which every train finishes. Trains as pieces on a board. Each holds some track
 * where it stands and has a row of moves to make; the question is whether some order of moves lets every one of them
 * finish.
 */
final class DeadlockSearch {
    /** A search that has not found a way by now counts as having none. */
    private static final int MAX_POSITIONS = 3000;

    /** One move: the track and sections that must be free for it, and those held once it is made. */
    record Step(Set<Object> needs, Set<Object> holds) {}

    record Piece(Set<Object> holds, List<Step> steps) {
        Piece moved() {
            return new Piece(steps.get(0).holds(), steps.subList(1, steps.size()));
        }
    }

    private final Set<List<Integer>> tried = new HashSet<>();

    private DeadlockSearch() {}

    static boolean canFinish(List<Piece> pieces) {
        return new DeadlockSearch().solve(new ArrayList<>(pieces));
    }

    static boolean canMove(List<Piece> pieces, int which) {
        return isFree(holders(pieces), which, pieces.get(which).steps().get(0));
    }

    private boolean solve(List<Piece> pieces) {
        if (runOff(pieces)) {
            return true;
        }
        if (tried.size() >= MAX_POSITIONS
                || !tried.add(pieces.stream().map(piece -> piece.steps().size()).toList())) {
            return false;
        }
        Map<Object, Integer> holders = holders(pieces);
        for (int i = 0; i < pieces.size(); i++) {
            if (!pieces.get(i).steps().isEmpty()
                    && isFree(holders, i, pieces.get(i).steps().get(0))) {
                List<Piece> next = new ArrayList<>(pieces);
                next.set(i, pieces.get(i).moved());
                if (solve(next)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Takes off every piece that has a clear run to its end, which can only help the rest. Says whether none is left. */
    private static boolean runOff(List<Piece> pieces) {
        Piece gone = new Piece(Set.of(), List.of());
        for (boolean progress = true; progress; ) {
            progress = false;
            Map<Object, Integer> holders = holders(pieces);
            for (int i = 0; i < pieces.size(); i++) {
                int which = i;
                if (!pieces.get(i).equals(gone)
                        && pieces.get(i).steps().stream().allMatch(step -> isFree(holders, which, step))) {
                    pieces.set(i, gone);
                    progress = true;
                }
            }
        }
        return pieces.stream().allMatch(gone::equals);
    }

    private static Map<Object, Integer> holders(List<Piece> pieces) {
        Map<Object, Integer> holders = new HashMap<>();
        for (int i = 0; i < pieces.size(); i++) {
            for (Object held : pieces.get(i).holds()) {
                holders.merge(held, i, (one, other) -> -1);
            }
        }
        return holders;
    }

    private static boolean isFree(Map<Object, Integer> holders, int which, Step step) {
        for (Object needed : step.needs()) {
            if (holders.getOrDefault(needed, which) != which) {
                return false;
            }
        }
        return true;
    }
}
