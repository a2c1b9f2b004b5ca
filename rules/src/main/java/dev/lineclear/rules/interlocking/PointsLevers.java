package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_FLANK;
import static dev.lineclear.rules.InterlockingRules.IL_POINTS;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.WorkGroundFrame;
import dev.lineclear.model.event.InterlockingEvent.GroundFrameWorked;
import dev.lineclear.model.event.InterlockingEvent.PointsCalled;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.PointsState;
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.internal.gate.Collars;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Decides commands to move points, which move only when nothing stands on them and nothing relies on them. */
public final class PointsLevers {
    private PointsLevers() {}

    static Decision move(Frame frame, MovePoints move) {
        if (frame.state().points(move.points()).called() == move.position()) {
            return Decision.NOTHING;
        }
        return areFree(frame, move.points(), section -> isHeldFor(frame, section, move.points(), move.position()))
                .then(Procedures.ALL.onPointsMoved(frame, call(move.points(), move.position())));
    }

    /** Points that were moved while a clearing point was lent out may be put back to where it needs them, while its train stands. */
    static boolean isHeldFor(Frame frame, Section section, PointsId points, Lie lie) {
        InterlockingState.Hold hold = frame.state().holds().get(section.id());
        return hold != null && hold.points().get(points) == lie && Procedures.ALL.suspendWatch(frame, section.id());
    }

    static Effect call(PointsId points, Lie lie) {
        return Frame.tellLineside(new PointsCalled(points, lie), IL_POINTS);
    }

    public static Guards areFree(Frame frame, PointsId points) {
        return areFree(frame, points, section -> false);
    }

    /** A clearing point that is {@code swinging} does not hold them. */
    static Guards areFree(Frame frame, PointsId points, Predicate<Section> swinging) {
        return require(
                        !frame.layout().points(points).groundFrame()
                                || frame.state().points(points).released(),
                        IL_POINTS,
                        () -> points + " is worked from a ground frame, which has not been released")
                .and(() -> areUnlocked(frame, points, swinging))
                .and(
                        !frame.state().points(points).isCalledBack(),
                        IL_POINTS,
                        () -> points + " has been called over and back, and must be detected before it is moved again");
    }

    private static Guards areUnlocked(Frame frame, PointsId points, Predicate<Section> swinging) {
        List<CircuitId> over = frame.layout().circuitsOver(points);
        return Collars.allow(frame, points)
                .and(() -> Locking.freeOfHolds(
                        frame, over, (section, hold) -> !hold.points().containsKey(points) || swinging.test(section)))
                .and(() -> Procedures.ALL.leavePointsFree(frame, points))
                .and(() -> frame.requireClear(over, IL_POINTS, ", so " + points + " cannot move"))
                .and(() -> Locking.freeOfRoutes(
                        frame, over, route -> !route.points().containsKey(points), IL_POINTS))
                .andEach(
                        frame.lockedRoutes(),
                        route -> require(
                                !route.protection().flank().containsKey(points),
                                IL_FLANK,
                                () -> points + " protects a flank while " + Locking.describe(frame, route)))
                .and(() -> Locking.freeOfOverlaps(
                        frame, over, (signal, lock) -> !lock.overlap().points().containsKey(points)));
    }

    /** A ground frame is released only while nothing relies on its points, and locked only once they are normal. */
    static Decision workGroundFrame(Frame frame, WorkGroundFrame lever) {
        PointsState state = frame.state().points(lever.points());
        boolean release = lever.position() == Grant.GIVEN;
        if (state.released() == release) {
            return Decision.NOTHING;
        }
        Guards guards = Procedures.ALL
                .allowGroundFrame(frame, lever.points(), release)
                .and(() -> release
                        ? areUnlocked(frame, lever.points(), section -> false)
                        : frame.requireDetected(Map.of(lever.points(), Lie.NORMAL), IL_POINTS));
        return guards.then(Effect.log(new GroundFrameWorked(lever.points(), release), IL_POINTS));
    }
}
