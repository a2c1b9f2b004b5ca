package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the railway from locking solid. The interlocking allows many safe moves that would leave two trains each
 * waiting for the other, so a train is sent on only if it, and all that are in its way, can still finish afterwards.
 */
final class Regulator {
    /** How many routes ahead each train is followed. Trains trap each other only close at hand. */
    private static final int HORIZON = 14;

    /** And how many of them are set out together, the nearest first. */
    private static final int MOST_PIECES = 40;

    private final SignallerView view;
    private final TrackClaims claims;
    private final RouteAheadIndex routesAhead;
    private final Map<BoxId, Move> unanswered;
    private final Map<Integer, Runner> runners = new HashMap<>();

    /** A train, as far on as it has already been allowed. */
    private final class Runner {
        private final RouteAhead prospect;
        private TrackClaim held;

        /** How many routes it has been promised, beyond those that are set. */
        private int promised;

        Runner(RouteAhead prospect) {
            this.prospect = prospect;
            held = claims.of(prospect.clearedTo());
            for (Route route = next(); route != null && promised < HORIZON && isPromised(route); route = next()) {
                held = claims.of(route);
                promised++;
            }
        }

        @Nullable
        Route next() {
            return prospect.uncleared(promised);
        }

        private boolean isPromised(Route route) {
            Train train = prospect.train();
            for (BoxId box : claims.of(route).boxes()) {
                Move move = unanswered.get(box);
                if (move != null && new Move.Grant(train.id(), route.id()).equals(move.grant())) {
                    return true;
                }
            }
            return route.section() != null
                    && view.waitingToEnter(route.box(), route.section())
                            .filter(movement -> train.headcode().equals(movement.train()))
                            .isPresent();
        }

        boolean holdsAnyOf(Set<Object> needs) {
            return !Collections.disjoint(needs, held.step().holds());
        }

        boolean keepsOut(Set<Object> needs) {
            return holdsAnyOf(needs)
                    || IntStream.range(0, promised)
                            .anyMatch(index -> !Collections.disjoint(
                                    needs,
                                    claims.of(requireNonNull(prospect.uncleared(index)))
                                            .step()
                                            .needs()));
        }

        boolean isOnPlainLine() {
            Route next = next();
            return next != null && claims.isPlain(next);
        }

        List<TrackClaim> ahead() {
            List<TrackClaim> ahead = new ArrayList<>();
            for (Route route = next();
                    route != null && ahead.size() < HORIZON;
                    route = prospect.uncleared(promised + ahead.size())) {
                ahead.add(claims.of(route));
            }
            return ahead;
        }
    }

    /** {@code unanswered} has the command that each box has been given and has yet to answer. */
    Regulator(SignallerView view, TrackClaims claims, RouteAheadIndex routesAhead, Map<BoxId, Move> unanswered) {
        this.view = view;
        this.claims = claims;
        this.routesAhead = routesAhead;
        this.unanswered = unanswered;
    }

    boolean allows(Train train, Route route) {
        Runner runner = runner(routesAhead.of(train));
        Route next = runner.next();
        if (next == null || !route.id().equals(next.id())) {
            // It has been promised this route already.
            return true;
        }
        if (!isFree(claims.of(route), runner)) {
            return false;
        }
        if (runner.isOnPlainLine()) {
            return true;
        }
        List<DeadlockSearch.Piece> before = setOut(List.of(runner));
        List<DeadlockSearch.Piece> after = new ArrayList<>(before);
        after.set(0, before.get(0).moved());
        return isNoWorse(before, after);
    }

    boolean allowsPlacing(Train train) {
        Runner runner = new Runner(new RouteAhead(view, claims, train, false));
        if (!isFree(runner.held, runner)) {
            return false;
        }
        if (runner.isOnPlainLine()) {
            return true;
        }
        List<DeadlockSearch.Piece> after = setOut(List.of(runner));
        return isNoWorse(after.subList(1, after.size()), after);
    }

    /** Whether the trains at either end of a section can all finish, given everything that has been offered. */
    boolean isClearAround(Section section) {
        return DeadlockSearch.canFinish(
                setOut(near(List.of(section.first().rear(), section.first().advance()))));
    }

    /** If someone else has already made a tangle, holding every train would not undo it. */
    private static boolean isNoWorse(List<DeadlockSearch.Piece> before, List<DeadlockSearch.Piece> after) {
        return DeadlockSearch.canFinish(after) || !DeadlockSearch.canFinish(before);
    }

    private boolean isFree(TrackClaim claim, Runner runner) {
        for (Runner other : near(claim.boxes())) {
            if (!other.equals(runner) && other.keepsOut(claim.step().needs())) {
                return false;
            }
        }
        return true;
    }

    /** These trains, those that are in their way, those in theirs, and so on. One on plain line is in nobody's way for long. */
    private List<DeadlockSearch.Piece> setOut(List<Runner> first) {
        List<Runner> found = new ArrayList<>(first);
        List<DeadlockSearch.Piece> pieces = new ArrayList<>();
        while (pieces.size() < Math.min(found.size(), MOST_PIECES)) {
            Runner runner = found.get(pieces.size());
            List<TrackClaim> ahead = runner.ahead();
            pieces.add(new DeadlockSearch.Piece(
                    runner.held.step().holds(),
                    ahead.stream().map(TrackClaim::step).toList()));
            for (TrackClaim claim : ahead) {
                for (Runner other : near(claim.boxes())) {
                    if (!found.contains(other) && other.holdsAnyOf(claim.step().needs()) && !other.isOnPlainLine()) {
                        found.add(other);
                    }
                }
            }
        }
        return pieces;
    }

    /** The trains that concern any of these boxes, and those that are being put on there. */
    private List<Runner> near(List<BoxId> boxes) {
        List<Runner> near = new ArrayList<>();
        for (BoxId box : boxes) {
            for (RouteAhead prospect : routesAhead.at(box)) {
                Runner runner = runner(prospect);
                if (!near.contains(runner)) {
                    near.add(runner);
                }
            }
            Move move = unanswered.get(box);
            if (move != null && move.command() instanceof PlaceTrain place && place.roster() != null) {
                int number = place.roster();
                view.plan()
                        .roster(number)
                        .map(roster -> Control.asPlaced(view, number, roster))
                        .ifPresent(train -> near.add(runners.computeIfAbsent(
                                train.id(), unseen -> new Runner(new RouteAhead(view, claims, train, false)))));
            }
        }
        return near;
    }

    private Runner runner(RouteAhead prospect) {
        return runners.computeIfAbsent(prospect.train().id(), unseen -> new Runner(prospect));
    }
}
