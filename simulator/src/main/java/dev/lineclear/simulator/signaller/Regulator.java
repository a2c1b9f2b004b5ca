package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps the railway from locking solid. The interlocking allows many safe moves that would leave two trains each
 * waiting for the other, so a train is sent on only if all can still finish afterwards.
 */
final class Regulator {
    /** How many routes ahead each train is followed. Trains trap each other only close at hand. */
    private static final int HORIZON = 14;

    private final Panorama view;
    private final Collection<Move.Grant> pending;
    private final Map<Integer, Integer> indexOf = new HashMap<>();
    private final List<Puzzle.Piece> pieces = new ArrayList<>();
    private final Map<Object, Integer> promised = new HashMap<>();
    private final Map<Integer, RouteId> nextRoute = new HashMap<>();

    /** Sets out the trains, each as far on as it has already been allowed. */
    Regulator(Panorama view, Collection<Move> unanswered) {
        this.view = view;
        pending = unanswered.stream().map(Move::grant).filter(Objects::nonNull).toList();
        for (Train train : view.world().trains()) {
            indexOf.put(train.id(), pieces.size());
            pieces.add(piece(train));
        }
        for (Move move : unanswered) {
            if (move.command() instanceof PlaceTrain place && place.roster() != null) {
                view.plan()
                        .roster(place.roster())
                        .ifPresent(roster ->
                                pieces.add(piece(Control.asPlaced(view, requireNonNull(place.roster()), roster))));
            }
        }
    }

    boolean allows(Train train, Route route) {
        if (!route.id().equals(nextRoute.get(train.id()))) {
            // It has been promised this route already.
            return true;
        }
        int index = requireNonNull(indexOf.get(train.id()));
        if (!Puzzle.canMove(pieces, index)
                || isPromisedElsewhere(
                        train.id(), pieces.get(index).steps().get(0).needs())) {
            return false;
        }
        List<Puzzle.Piece> after = new ArrayList<>(pieces);
        after.set(index, pieces.get(index).moved());
        return isNoWorse(after);
    }

    boolean allowsPlacing(Train train) {
        Puzzle.Piece placed = piece(train);
        return pieces.stream().allMatch(other -> Collections.disjoint(other.holds(), placed.holds()))
                && !isPromisedElsewhere(train.id(), placed.holds())
                && isNoWorse(Copies.plus(pieces, placed));
    }

    /** Whether the trains can all finish, given everything that has been offered. */
    boolean isClear() {
        return Puzzle.canFinish(pieces);
    }

    /** If someone else has already made a tangle, holding every train would not undo it. */
    private boolean isNoWorse(List<Puzzle.Piece> after) {
        return Puzzle.canFinish(after) || !isClear();
    }

    private boolean isPromisedElsewhere(int train, Set<Object> needs) {
        return needs.stream().anyMatch(needed -> promised.getOrDefault(needed, train) != train);
    }

    private Puzzle.Piece piece(Train train) {
        Outlook outlook = new Outlook(view, train);
        Set<Object> holds = heldAt(outlook.stand());
        List<Puzzle.Step> steps = new ArrayList<>();
        for (int legs = 0; steps.size() < HORIZON && legs < 4 * HORIZON && !view.isOutOfCourse(train); legs++) {
            Outlook.Leg leg = outlook.next().orElse(null);
            if (leg == null) {
                break;
            }
            Puzzle.Step step = step(leg.route());
            if (steps.isEmpty() && (leg.cleared() || isPromised(train, leg))) {
                holds = step.holds();
                if (!leg.cleared()) {
                    step.needs().forEach(needed -> promised.put(needed, train.id()));
                }
            } else {
                nextRoute.putIfAbsent(train.id(), leg.route().id());
                steps.add(step);
            }
        }
        return new Puzzle.Piece(holds, steps);
    }

    private boolean isPromised(Train train, Outlook.Leg leg) {
        Route route = leg.route();
        return pending.contains(new Move.Grant(train.id(), route.id()))
                || (route.section() != null
                        && view.waitingToEnter(route.box(), route.section())
                                .filter(movement -> train.headcode().equals(movement.train()))
                                .isPresent());
    }

    private Puzzle.Step step(Route route) {
        Set<Object> holds = heldAt(route.last());
        Set<Object> needs = new HashSet<>(holds);
        needs.addAll(route.circuits());
        needs.addAll(route.protection().overlap().circuits());
        return new Puzzle.Step(needs, holds);
    }

    /** A train at a home signal has its section and its clearing point. Anywhere else it has the track it is on. */
    private Set<Object> heldAt(Heading stand) {
        Set<Object> holds = new HashSet<>();
        Optional.ofNullable(view.layout().graph().track(stand).circuit()).ifPresent(holds::add);
        Signal signal = view.layout().graph().stopSignalAt(stand);
        view.layout().sectionOver(stand.track()).ifPresent(section -> {
            holds.add(section.id());
            section.passages().stream()
                    .filter(passage -> section.method() == Method.ONE_TRAIN_WORKING
                            || (signal != null && passage.home().equals(signal.id())))
                    .forEach(passage ->
                            holds.addAll(passage.clearingPoints().get(0).circuits()));
        });
        return holds;
    }
}
