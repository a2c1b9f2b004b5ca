package dev.lineclear.rules.interlocking;

import static dev.lineclear.rules.internal.gate.TrackOccupation.lose;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.event.InterlockingEvent.FringeChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.InterlockingEvent.TrackClear;
import dev.lineclear.model.event.InterlockingEvent.TrackHeld;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.InterlockingState.Occupied;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows trains from one track circuit to the next. One whose train was not seen to leave it stays occupied, so
 * whatever needs it clear goes on waiting, until the train shows again or a signaller confirms that it has gone.
 */
final class TrackSequence {
    private TrackSequence() {}

    /** A track circuit that was clear shows occupied. With no train near it, that is a fault. */
    static List<Effect> occupied(Frame frame, CircuitId circuit) {
        List<CircuitId> missed = missedOnWayTo(frame, circuit);
        if (!missed.isEmpty()) {
            return missed.stream().map(TrackOccupation::lose).toList();
        }
        boolean explained = isAtEdge(frame, circuit)
                || frame.state().descriptions().containsKey(circuit)
                || isReached(frame, circuit, new HashSet<>())
                || isAwaited(frame, circuit);
        return explained ? List.of() : List.of(Effect.log(new TrackHeld(circuit, Cause.FAULT)));
    }

    /** A shared line stays occupied when one train leaves it, so the first sign of that train may be further along its route. */
    private static List<CircuitId> missedOnWayTo(Frame frame, CircuitId circuit) {
        for (Route route : frame.lockedRoutes()) {
            RouteLock lock = requireNonNull(frame.state().routes().get(route.id()));
            List<CircuitId> before =
                    route.circuits().subList(0, Math.max(0, route.circuits().indexOf(circuit)));
            if (!before.isEmpty()
                    && lock.shown()
                    && lock.entered() == 0
                    && frame.areClear(before)
                    && Procedures.ALL.isShared(frame, frame.layout().berthOf(route.entry()))) {
                return before;
            }
        }
        return List.of();
    }

    private static boolean isReached(Frame frame, CircuitId circuit, Set<CircuitId> seen) {
        seen.add(circuit);
        for (CircuitId next : neighbours(frame, circuit)) {
            if (!frame.state().isClear(next)
                    && !seen.contains(next)
                    && (TrackOccupation.mayHoldTrain(frame, next)
                            || circuit.equals(ahead(frame, next))
                            || isReached(frame, next, seen))) {
                return true;
            }
        }
        return false;
    }

    /** A train may come on to it from track that this box cannot see, or from a berth that failed to show it. */
    private static boolean isAwaited(Frame frame, CircuitId circuit) {
        for (Route route : frame.lockedRoutes()) {
            if (route.circuits().get(0).equals(circuit) && Describer.at(frame, route.entry()) != null) {
                return true;
            }
        }
        for (Heading unseen : unseenBeyond(frame, circuit)) {
            Section section = sectionAt(frame, circuit, unseen);
            if (section != null
                    && (isComingIn(frame, section) || Procedures.ALL.mayMoveUnsignalled(frame, section.id()))) {
                return true;
            }
        }
        return false;
    }

    /** A train shows again where it was lost, so it did not go on unseen. */
    static List<Effect> found(Frame frame, CircuitId circuit) {
        CircuitId next = ahead(frame, circuit);
        return next != null && TrackOccupation.isLost(frame, next)
                ? List.of(Effect.log(new TrackClear(next)))
                : List.of();
    }

    /** A track circuit has shown clear for long enough to be believed. */
    static List<Effect> cleared(Frame frame, CircuitId circuit) {
        Effect clear = Effect.log(new TrackClear(circuit));
        if (!TrackOccupation.mayHoldTrain(frame, circuit)) {
            return List.of(clear);
        }
        if (Procedures.ALL.isSaidToStandOn(frame, circuit)
                || isTailBehind(frame, circuit)
                || isOutOfTurn(frame, circuit)
                || hasTrainLeftOver(frame, circuit)) {
            return List.of(lose(circuit));
        }
        List<CircuitId> taken = waysOut(frame, circuit).stream()
                .filter(next -> showsTrain(frame, next, new HashSet<>(Set.of(circuit))))
                .toList();
        boolean wentOn = mayLeaveUnseen(frame, circuit)
                || taken.stream().anyMatch(next -> TrackOccupation.causeOf(frame, next) == Cause.TRAIN);
        if (taken.isEmpty() && !wentOn) {
            return lost(frame, circuit);
        }
        List<Effect> effects = new ArrayList<>(List.of(clear));
        for (CircuitId next : neighbours(frame, circuit)) {
            Cause cause = TrackOccupation.causeOf(frame, next);
            if (cause == Cause.FAULT && !wentOn && taken.contains(next)) {
                effects.add(Effect.log(new TrackHeld(next, Cause.TRAIN_ON_FAULT)));
            } else if (cause == Cause.TRAIN_ON_FAULT && wentOn && !next.equals(ahead(frame, circuit))) {
                effects.add(Effect.log(new TrackHeld(next, Cause.FAULT)));
            }
        }
        return effects;
    }

    /** A train's front does not leave a track circuit while its tail is on the one before. */
    private static boolean isTailBehind(Frame frame, CircuitId circuit) {
        RailwayTime left = requireNonNull(frame.state().occupied().get(circuit)).clearAt();
        return neighbours(frame, circuit).stream()
                .filter(other -> TrackOccupation.mayHoldTrain(frame, other)
                        && !TrackOccupation.isLost(frame, other)
                        && Procedures.ALL.isBehind(frame, circuit, other))
                .map(other -> requireNonNull(frame.state().occupied().get(other)))
                .anyMatch(behind -> behind.clearAt() == null || (left != null && left.isBefore(behind.clearAt())));
    }

    /**
     * It has cleared before the one behind it on its route. Further along a route, release in sequence covers that. The
     * first can be freed by time, and the last by the next box.
     */
    static boolean isOutOfTurn(Frame frame, CircuitId circuit) {
        RailwayTime left = requireNonNull(frame.state().occupied().get(circuit)).clearAt();
        for (Route route : frame.lockedRoutes()) {
            RouteLock lock = requireNonNull(frame.state().routes().get(route.id()));
            int index = route.circuits().indexOf(circuit);
            if (index < 0 || index >= lock.entered() || !lock.shown()) {
                continue;
            }
            CircuitId behind = index == 0
                    ? frame.layout().berthOf(route.entry())
                    : route.circuits().get(index - 1);
            boolean sameTrain = index == 0
                    ? !lock.drawnClear()
                            && !frame.isLockedTowards(route.entry())
                            && !Procedures.ALL.isShared(frame, behind)
                    : lock.released() < index;
            if (sameTrain
                    && ((index == 0 && holdsPoints(frame, route, circuit)) || sentOutOver(frame, circuit) != null)
                    && !Procedures.ALL.mayMoveUnsignalled(frame, circuit)
                    && TrackOccupation.mayHoldTrain(frame, behind)) {
                RailwayTime tailLeft =
                        requireNonNull(frame.state().occupied().get(behind)).clearAt();
                return tailLeft == null || (left != null && left.isBefore(tailLeft));
            }
        }
        return false;
    }

    private static boolean holdsPoints(Frame frame, Route route, CircuitId circuit) {
        return route.points().keySet().stream()
                .anyMatch(points -> frame.layout().circuitsOver(points).contains(circuit));
    }

    /** Each train on a shared line leaves by a route of its own, so one route does not account for both. */
    private static boolean hasTrainLeftOver(Frame frame, CircuitId line) {
        return Procedures.ALL.isShared(frame, line)
                && !Procedures.ALL.mayMoveUnsignalled(frame, line)
                && frame.lockedRoutes().stream()
                                .filter(route ->
                                        frame.layout().berthOf(route.entry()).equals(line))
                                .map(route ->
                                        requireNonNull(frame.state().routes().get(route.id())))
                                .filter(lock -> lock.entered() > 0 && !lock.drawnClear())
                                .count()
                        == 1;
    }

    /** It may have gone on unseen, past a signal that was off or over track that was kept for it. */
    private static List<Effect> lost(Frame frame, CircuitId circuit) {
        List<Effect> effects = new ArrayList<>(List.of(lose(circuit)));
        for (Route route : frame.lockedRoutes()) {
            RouteLock lock = requireNonNull(frame.state().routes().get(route.id()));
            if (frame.layout().berthOf(route.entry()).equals(circuit) && lock.shown() && lock.entered() == 0) {
                effects.add(lose(route.circuits().get(0)));
            }
        }
        for (CircuitId next : neighbours(frame, circuit)) {
            if (frame.state().isClear(next)
                    && Procedures.ALL.mayMoveUnsignalled(frame, next)
                    && !effects.contains(lose(next))) {
                effects.add(lose(next));
            } else if (TrackOccupation.causeOf(frame, next) == Cause.FAULT
                    && requireNonNull(frame.state().occupied().get(next)).clearAt() == null) {
                effects.add(Effect.log(new TrackHeld(next, Cause.TRAIN_ON_FAULT)));
            }
        }
        return effects;
    }

    /** Two track circuits that clear together do not each explain the other. */
    private static boolean showsTrain(Frame frame, CircuitId circuit, Set<CircuitId> seen) {
        Occupied known = frame.state().occupied().get(circuit);
        if (known == null || known.cause() == Cause.LOST_TRAIN || !seen.add(circuit)) {
            return false;
        }
        return known.clearAt() == null
                || mayLeaveUnseen(frame, circuit)
                || waysOut(frame, circuit).stream().anyMatch(next -> showsTrain(frame, next, seen));
    }

    /** The tail of a train on a route can leave only for the route's next track circuit. Any other may go wherever it had a way to. */
    private static List<CircuitId> waysOut(Frame frame, CircuitId circuit) {
        for (Route route : frame.lockedRoutes()) {
            List<CircuitId> circuits = route.circuits();
            int index = circuits.indexOf(circuit);
            RouteLock lock = requireNonNull(frame.state().routes().get(route.id()));
            if (index >= lock.released()
                    && index < Math.min(lock.entered(), circuits.size() - 1)
                    && (frame.state()
                                    .isClear(
                                            index == 0
                                                    ? frame.layout().berthOf(route.entry())
                                                    : circuits.get(index - 1))
                            || (lock.shown() && !Procedures.ALL.mayMoveUnsignalled(frame, circuit)))) {
                return List.of(circuits.get(index + 1));
            }
        }
        return Copies.minus(neighbours(frame, circuit), next -> !hasWayBetween(frame, circuit, next));
    }

    /** With no route, section or spoken authority across the joint, what is on the other side of it is another train. */
    private static boolean hasWayBetween(Frame frame, CircuitId circuit, CircuitId next) {
        for (Route route : frame.lockedRoutes()) {
            List<CircuitId> way = Copies.joined(List.of(frame.layout().berthOf(route.entry())), route.circuits());
            // A train that was signalled over a route does not go back along it, so what is behind may be the next
            // train.
            if (way.contains(circuit)
                    && way.contains(next)
                    && (way.indexOf(circuit) < way.indexOf(next)
                            || !requireNonNull(frame.state().routes().get(route.id()))
                                    .shown())) {
                return true;
            }
        }
        boolean offItsWay =
                neighbours(frame, circuit).stream().anyMatch(other -> Procedures.ALL.isBehind(frame, circuit, other))
                        && !Procedures.ALL.isBehind(frame, next, circuit);
        return (!offItsWay
                        && (Procedures.ALL.mayMoveUnsignalled(frame, circuit)
                                || Procedures.ALL.mayMoveUnsignalled(frame, next)))
                || frame.layout().sectionsAt(frame.box()).stream()
                        .anyMatch(section -> section.towards(frame.box())
                                .filter(passage -> passage.approach().contains(circuit)
                                        && passage.approach().contains(next))
                                .isPresent());
    }

    /** The next track circuit of the route that is locked over this one, or from a signal at its end. */
    private static @Nullable CircuitId ahead(Frame frame, CircuitId circuit) {
        for (Route route : frame.lockedRoutes()) {
            int index = route.circuits().indexOf(circuit);
            if (index < 0
                    ? frame.layout().berthOf(route.entry()).equals(circuit)
                    : index + 1 < route.circuits().size()) {
                return route.circuits().get(index + 1);
            }
        }
        return null;
    }

    /** An outside client's trains run on to the layout and off it. */
    private static boolean isAtEdge(Frame frame, CircuitId circuit) {
        return frame.layout().isAtEdge(circuit);
    }

    /** A train that is being signalled in does not go back out. */
    private static boolean mayLeaveUnseen(Frame frame, CircuitId circuit) {
        boolean fromOutside =
                requireNonNull(frame.state().occupied().get(circuit)).clearAtWallMillis() != null;
        if (fromOutside && isAtEdge(frame, circuit) && !standsAtSignal(frame, circuit)) {
            return true;
        }
        if (awaitsNextBox(frame, circuit)) {
            return false;
        }
        for (Heading unseen : unseenBeyond(frame, circuit)) {
            Section section = sectionAt(frame, circuit, unseen);
            if (section == null
                    || (((section.isWorked(unseen.direction()) && !isComingIn(frame, section))
                                    || Procedures.ALL.isMovingUnsignalled(frame, section.id(), unseen.direction()))
                            && !hasHadRoad(frame, circuit))
                    || Procedures.ALL.mayMoveUnsignalled(frame, circuit)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasHadRoad(Frame frame, CircuitId berth) {
        return frame.state().routes().entrySet().stream()
                .anyMatch(locked -> locked.getValue().shown()
                        && !locked.getValue().drawnClear()
                        && frame.layout()
                                .berthOf(frame.layout().route(locked.getKey()).entry())
                                .equals(berth));
    }

    /** A train that was sent on to another box's track circuits has not left until that box has seen it. */
    static boolean awaitsNextBox(Frame frame, CircuitId circuit) {
        Section section = sentOutOver(frame, circuit);
        return section != null
                && frame.state()
                        .fringe(section.id(), section.across(frame.box()))
                        .clear()
                && neighbours(frame, circuit).stream()
                        .noneMatch(next -> Procedures.ALL.mayMoveUnsignalled(frame, next)
                                && !frame.state().isClear(next));
    }

    /** The section that a train has been sent into over this, the last of the box's track circuits, if the next box detects it. */
    private static @Nullable Section sentOutOver(Frame frame, CircuitId circuit) {
        for (Section section : frame.layout().sectionsAt(frame.box())) {
            if (section.needsSlot()
                    && (SectionSignals.stageOf(frame, section.id()) == ReleaseStage.USED
                            || Procedures.ALL.hasSentIn(frame, section.id()))) {
                for (Route route : frame.layout().routesInto(section)) {
                    if (route.box().equals(frame.box())
                            && route.circuits().get(route.circuits().size() - 1).equals(circuit)) {
                        return section;
                    }
                }
            }
        }
        return null;
    }

    /** The news may be late, and the train may already have been given up for lost. */
    static List<Effect> seenByNextBox(Frame frame, FringeChanged news) {
        List<Effect> effects = new ArrayList<>();
        frame.state().occupied().forEach((circuit, known) -> {
            Section section = news.clear() ? null : sentOutOver(frame, circuit);
            boolean left = known.cause() == Cause.LOST_TRAIN
                    || (known.clearAt() != null
                            && known.clearAtWallMillis() == null
                            && !frame.now().isBefore(known.clearAt()));
            if (section != null
                    && section.id().equals(news.section())
                    && left
                    && awaitsNextBox(frame, circuit)
                    && !isOutOfTurn(frame, circuit)) {
                effects.add(Effect.log(new TrackClear(circuit)));
            }
        });
        return effects;
    }

    private static boolean standsAtSignal(Frame frame, CircuitId circuit) {
        return frame.state().descriptions().containsKey(circuit)
                && frame.layout().signalsAt(frame.box()).stream()
                        .anyMatch(signal -> signal.isStop()
                                && frame.layout().berthOf(signal.id()).equals(circuit));
    }

    /** The section at the joint between one of the box's track circuits and track that it cannot see. */
    private static @Nullable Section sectionAt(Frame frame, CircuitId circuit, Heading unseen) {
        Layout layout = frame.layout();
        return layout.sectionOver(unseen.track())
                .or(() -> layout.circuit(circuit).tracks().stream()
                        .flatMap(track -> layout.sectionOver(track).stream())
                        .findFirst())
                .orElse(null);
    }

    private static boolean isComingIn(Frame frame, Section section) {
        InterlockingState.Hold hold = frame.state().holds().get(section.id());
        return hold != null
                && !hold.hasSeen(Arrival.PAST_HOME)
                && (section.method().hasBlockInstruments() || hold.hasSeen(Arrival.EXPECTED));
    }

    /** The box's own track circuits that adjoin one, as the points lie. */
    private static List<CircuitId> neighbours(Frame frame, CircuitId circuit) {
        List<CircuitId> own = new ArrayList<>(2);
        for (Heading next : beyond(frame, circuit)) {
            CircuitId other = ownCircuit(frame, next);
            if (other != null) {
                own.add(other);
            }
        }
        return own;
    }

    private static List<Heading> unseenBeyond(Frame frame, CircuitId circuit) {
        return Copies.minus(beyond(frame, circuit), next -> ownCircuit(frame, next) != null);
    }

    private static @Nullable CircuitId ownCircuit(Frame frame, Heading heading) {
        CircuitId circuit = frame.layout().graph().track(heading).circuit();
        return circuit != null && frame.layout().circuit(circuit).box().equals(frame.box()) ? circuit : null;
    }

    private static List<Heading> beyond(Frame frame, CircuitId circuit) {
        List<Heading> beyond = new ArrayList<>(2);
        for (TrackGraph.Link link : frame.layout().linksOutOf(circuit)) {
            PointsId points = link.points();
            if (points == null || frame.state().points(points).called() == link.lie()) {
                beyond.add(link.to());
            }
        }
        return beyond;
    }
}
