package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.ABX_WELWYN;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_CLEARING_POINT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_HOLD_CLEARING_POINT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_ONE_TRAIN;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OUT_OF_SECTION;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_STATION_LIMITS;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.ClearingPointGivenUp;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointFreed;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointLocked;
import dev.lineclear.model.event.InterlockingEvent.TrainDetected;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import java.util.List;
import java.util.Map;

/** The overrun beyond a home signal: locked before a train is accepted, and watched until that train has passed it. */
public final class ClearingPoints {
    private ClearingPoints() {}

    public static Guards canLock(Frame frame, SectionId section) {
        Passage passage = frame.passage(section);
        ClearingPoint clearing = asPointsLie(frame, passage);
        return WelwynControl.allowsLineClear(frame, section)
                .and(() -> frame.requireClear(
                        List.of(passage.berth()), AB_ONE_TRAIN, ", so there may be a train in " + section))
                .and(() -> frame.requireClear(
                        clearing.circuits(), AB_CLEARING_POINT, ", and it is within the clearing point"))
                .and(() -> Locking.freeOfRoutes(
                        frame,
                        clearing.circuits(),
                        route -> route.entry().equals(passage.home()),
                        route -> AB_CLEARING_POINT))
                .and(() -> Locking.freeOfHolds(frame, clearing.circuits(), (other, hold) -> false))
                .and(() -> frame.requireDetected(clearing.points(), AB_CLEARING_POINT));
    }

    /** The clearing point that the points are set for, or failing that the one on the main line. */
    public static ClearingPoint asPointsLie(Frame frame, Passage passage) {
        return passage.clearingPoints().stream()
                .filter(clearing -> frame.areCalled(clearing.points()))
                .findFirst()
                .orElse(passage.clearingPoints().get(0));
    }

    static Effect lock(Frame frame, InterlockingAsked asked) {
        Passage passage = frame.passage(asked.section());
        ClearingPoint clearing = asPointsLie(frame, passage);
        boolean trainInStationLimits =
                frame.layout().routesFrom(passage.home()).stream().anyMatch(route -> !frame.areClear(route.circuits()));
        return frame.tellBox(
                        new ClearingPointLocked(
                                asked.section(), asked.movement(), clearing.points(), clearing.circuits()),
                        AB_CLEARING_POINT,
                        AB_HOLD_CLEARING_POINT)
                .citingIf(trainInStationLimits, AB_STATION_LIMITS);
    }

    public static Guards hasArrived(Frame frame, SectionId section) {
        Passage passage = frame.passage(section);
        Hold hold = frame.state().holds().get(section);
        if (hold == null) {
            return require(false, AB_OUT_OF_SECTION, () -> "no train has been accepted on " + section);
        }
        String train = hold.movement().words();
        return frame.requireClear(
                        List.of(passage.berth()), AB_OUT_OF_SECTION, ", so a train is still outside " + passage.home())
                .and(
                        hold.hasSeen(Arrival.PAST_HOME),
                        AB_OUT_OF_SECTION,
                        () -> train + " has not passed " + passage.home())
                .and(() -> frame.requireClear(
                        hold.circuits(), AB_OUT_OF_SECTION, ", so " + train + " has not passed the clearing point"))
                .and(
                        !frame.state().signal(passage.home()).off(),
                        AB_OUT_OF_SECTION,
                        () -> passage.home() + " is not at danger");
    }

    static Decision givenUp(Frame frame, ClearingPointGivenUp givenUp) {
        Hold hold = frame.state().holds().get(givenUp.section());
        if (hold == null || hold.movement().number() != givenUp.movement().number()) {
            return Decision.NOTHING;
        }
        return Decision.done(Effect.log(new ClearingPointFreed(givenUp.section(), givenUp.movement())))
                .preceded(WelwynControl.afterTrain(givenUp.section(), hold));
    }

    static List<Effect> consequences(Frame frame) {
        for (Map.Entry<SectionId, Hold> held : frame.state().holds().entrySet()) {
            Hold hold = held.getValue();
            for (Arrival step : Arrival.values()) {
                if (!hold.hasSeen(step) && shows(frame, held.getKey(), hold, step)) {
                    return List.of(Effect.log(new TrainDetected(held.getKey(), hold.movement(), step))
                            .citingIf(step == Arrival.BERTH_CLEARED, ABX_WELWYN));
                }
            }
        }
        return List.of();
    }

    private static boolean shows(Frame frame, SectionId section, Hold hold, Arrival step) {
        boolean berthClear = frame.state().isClear(frame.passage(section).berth());
        return switch (step) {
            case BERTH_OCCUPIED -> !berthClear;
            case PAST_HOME -> !frame.state().isClear(hold.circuits().get(0));
            case BERTH_CLEARED -> berthClear && hold.hasSeen(Arrival.BERTH_OCCUPIED) && hold.hasSeen(Arrival.PAST_HOME);
            case PAST_CLEARING_POINT ->
                berthClear && hold.hasSeen(Arrival.PAST_HOME) && frame.areClear(hold.circuits());
        };
    }
}
