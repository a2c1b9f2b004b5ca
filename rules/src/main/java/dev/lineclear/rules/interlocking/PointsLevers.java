package dev.lineclear.rules.interlocking;

import static dev.lineclear.rules.InterlockingRules.IL_POINTS;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.event.InterlockingEvent.PointsCalled;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Guards;
import java.util.List;

/** Points move only when nothing stands on them and nothing relies on them. */
public final class PointsLevers {
    private PointsLevers() {}

    static Decision move(Frame frame, MovePoints move) {
        if (frame.state().points(move.points()).called() == move.position()) {
            return Decision.NOTHING;
        }
        return areFree(frame, move.points())
                .then(Frame.tellLineside(new PointsCalled(move.points(), move.position()), IL_POINTS));
    }

    public static Guards areFree(Frame frame, PointsId points) {
        List<CircuitId> over = frame.layout().circuitsOver(points);
        return Locking.freeOfHolds(
                        frame, over, (section, hold) -> !hold.points().containsKey(points))
                .and(() -> frame.requireClear(over, IL_POINTS, ", so " + points + " cannot move"))
                .and(() -> Locking.freeOfRoutes(
                        frame,
                        over,
                        route -> !route.points().containsKey(points),
                        Locking.approachOr(frame, IL_POINTS)));
    }
}
