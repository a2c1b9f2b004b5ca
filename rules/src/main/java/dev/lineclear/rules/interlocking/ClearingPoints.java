package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.ABX_WELWYN;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_STATION_LIMITS;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.ClearingPointGivenUp;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Redescribed;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ArrivalTiming;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointFreed;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointLocked;
import dev.lineclear.model.event.InterlockingEvent.TrainDetected;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import dev.lineclear.rules.internal.Citations;
import dev.lineclear.rules.internal.Procedures;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Locks the track beyond a home signal before a train is accepted, and watches it until that train has passed. */
public final class ClearingPoints {
    private static final List<Arrival> STEPS = List.of(Arrival.values());

    private ClearingPoints() {}

    public static Guards canLock(Frame frame, SectionId section) {
        Passage passage = frame.passage(section);
        ClearingPoint clearing = needed(frame, section);
        Citations rules = Citations.of(frame.layout().section(section));
        List<CircuitId> all = Copies.joined(passage.approach(), clearing.circuits());
        return Procedures.ALL
                .allowAccepting(frame, section)
                .and(() -> WelwynControl.allowsLineClear(frame, section))
                .and(() -> Procedures.ALL.leaveTrackFree(frame, all))
                .and(() -> frame.requireClear(
                        passage.approach(), rules.oneTrain(), ", so there may be a train in " + section))
                .and(() -> frame.requireClear(
                                clearing.circuits(),
                                rules.clearingPoint(),
                                ", and it is within " + clearing.metres() + " m of " + passage.home())
                        .also(rules.accept()))
                .and(() ->
                        Locking.freeOfRoutes(frame, all, route -> route.entry().equals(passage.home()), rules.accept()))
                .and(() ->
                        Locking.freeOfHolds(frame, all, (other, hold) -> false).also(rules.accept()))
                .and(() -> Locking.freeOfOverlaps(frame, all, (signal, lock) -> false)
                        .also(rules.accept()))
                .andEach(
                        clearing.points().keySet(),
                        points -> require(
                                !frame.state().points(points).released(),
                                rules.accept(),
                                () -> "the ground frame for " + points + " is released"))
                .and(() -> frame.requireDetected(clearing.points(), rules.accept()));
    }

    /** Under restricted acceptance the line need be clear only as far as the home signal. */
    private static ClearingPoint needed(Frame frame, SectionId section) {
        return Procedures.ALL.acceptsOnlyToHome(frame, section)
                ? ClearingPoint.NONE
                : asPointsLie(frame, frame.passage(section));
    }

    /** The clearing point that the points are set for, or failing that the one on the main line. */
    public static ClearingPoint asPointsLie(Frame frame, Passage passage) {
        for (ClearingPoint clearing : passage.clearingPoints()) {
            if (frame.areCalled(clearing.points())) {
                return clearing;
            }
        }
        return passage.clearingPoints().get(0);
    }

    static List<Effect> lock(Frame frame, InterlockingAsked asked) {
        Section section = frame.layout().section(asked.section());
        Passage passage = frame.passage(asked.section());
        ClearingPoint clearing = needed(frame, section.id());
        Citations rules = Citations.of(section);
        boolean trainInStationLimits =
                frame.layout().routesFrom(passage.home()).stream().anyMatch(route -> !frame.areClear(route.circuits()));
        Effect locked = frame.tellBox(
                        new ClearingPointLocked(section.id(), asked.movement(), clearing.points(), clearing.circuits()),
                        rules.accept(),
                        rules.hold())
                .citingIf(!rules.clearingPoint().equals(rules.accept()), rules.clearingPoint())
                .citingIf(trainInStationLimits && section.method().hasBlockInstruments(), AB_STATION_LIMITS);
        return Stream.concat(Describer.approaching(frame, asked).stream(), Stream.of(locked))
                .toList();
    }

    /** The train that a clearing point was being held in readiness for is now known. */
    static Decision expected(Frame frame, MovementEvent train) {
        return frame.holdFor(train)
                .map(hold -> Decision.done(Describer.approaching(frame, train))
                        .after(List.of(
                                Effect.log(new TrainDetected(train.section(), train.movement(), Arrival.EXPECTED)))))
                .orElse(Decision.NOTHING);
    }

    static Decision redescribed(Frame frame, Redescribed corrected) {
        return Decision.done(frame.holdFor(corrected)
                .filter(hold -> !hold.hasSeen(Arrival.PAST_HOME))
                .map(hold -> Describer.approaching(frame, corrected))
                .orElse(List.of()));
    }

    public static Guards hasArrived(Frame frame, SectionId id) {
        return Procedures.ALL.allowArrival(frame, id).and(() -> isPastHome(frame, id));
    }

    private static Guards isPastHome(Frame frame, SectionId id) {
        Section section = frame.layout().section(id);
        Passage passage = frame.passage(id);
        Rule rule = Citations.of(section).arrival();
        Hold hold = frame.state().holds().get(id);
        if (hold == null) {
            return require(false, rule, () -> "no train is expected from " + id);
        }
        String train = hold.movement().words();
        boolean absolute = section.method().hasBlockInstruments();
        return frame.requireClear(List.of(passage.berth()), rule, ", so a train is still outside " + passage.home())
                .and(hold.hasSeen(Arrival.PAST_HOME), rule, () -> train + " has not passed " + passage.home())
                .and(() -> frame.requireClear(
                        absolute ? hold.circuits() : List.of(firstBeyondHome(frame, passage)),
                        rule,
                        ", so " + train + (absolute ? " has not passed the clearing point" : " has not cleared it")))
                .and(!frame.state().signal(passage.home()).off(), rule, () -> passage.home() + " is not at danger");
    }

    static Decision givenUp(Frame frame, ClearingPointGivenUp givenUp) {
        return frame.holdFor(givenUp)
                .map(hold -> Decision.done(Effect.log(new ClearingPointFreed(givenUp.section(), givenUp.movement())))
                        .after(
                                hold.hasSeen(Arrival.PAST_HOME)
                                        ? List.of()
                                        : Describer.erase(
                                                frame,
                                                frame.passage(givenUp.section()).berth()))
                        .after(WelwynControl.afterTrain(frame.layout().section(givenUp.section()), hold))
                        .followedBy(Procedures.ALL.onArrival(frame, givenUp.section(), hold)))
                .orElse(Decision.NOTHING);
    }

    static List<Effect> consequences(Frame frame) {
        for (Map.Entry<SectionId, Hold> held : frame.state().holds().entrySet()) {
            Hold hold = held.getValue();
            boolean absolute = frame.layout().section(held.getKey()).method().hasBlockInstruments();
            if ((!absolute && !hold.hasSeen(Arrival.EXPECTED)) || Procedures.ALL.suspendWatch(frame, held.getKey())) {
                continue;
            }
            Passage passage = frame.passage(held.getKey());
            for (Arrival step : STEPS) {
                if (!hold.hasSeen(step) && shows(frame, passage, hold, step)) {
                    Effect seen = Effect.log(new TrainDetected(held.getKey(), hold.movement(), step))
                            .citingIf(absolute && step == Arrival.BERTH_CLEARED, ABX_WELWYN);
                    // The absolute block paper makes no exception for a train that has stopped at the home.
                    return step == Arrival.BERTH_OCCUPIED && !absolute
                            ? List.of(
                                    seen,
                                    Effect.log(new ArrivalTiming(
                                            held.getKey(),
                                            hold.movement(),
                                            Arrival.STOOD_AT_HOME,
                                            frame.onceStoodAt(passage.home()))))
                            : List.of(seen);
                }
            }
        }
        return List.of();
    }

    private static boolean shows(Frame frame, Passage passage, Hold hold, Arrival step) {
        boolean berthClear = frame.state().isClear(passage.berth());
        return switch (step) {
            case BERTH_OCCUPIED -> !berthClear;
            // Where no clearing point is held, or it has been let go, what is beyond the home may be some other train.
            case PAST_HOME ->
                !frame.state().isClear(firstBeyondHome(frame, passage))
                        && ((!hold.hasSeen(Arrival.STOOD_AT_HOME)
                                        && (hold.hasSeen(Arrival.BERTH_OCCUPIED)
                                                || hold.circuits().contains(firstBeyondHome(frame, passage))))
                                || frame.lockedRoutes().stream()
                                        .anyMatch(route -> route.entry().equals(passage.home())));
            case BERTH_CLEARED -> berthClear && hold.hasSeen(Arrival.BERTH_OCCUPIED) && hold.hasSeen(Arrival.PAST_HOME);
            case PAST_CLEARING_POINT ->
                berthClear && hold.hasSeen(Arrival.PAST_HOME) && frame.areClear(hold.circuits());
            case EXPECTED, STOOD_AT_HOME, LEFT_REAR -> false;
        };
    }

    private static CircuitId firstBeyondHome(Frame frame, Passage passage) {
        return frame.layout().routesFrom(passage.home()).get(0).circuits().get(0);
    }

    static void timers(Frame frame, List<Timer> timers) {
        for (Map.Entry<SectionId, Hold> held : frame.state().holds().entrySet()) {
            Hold hold = held.getValue();
            for (ArrivalTiming timing : hold.timing()) {
                if (timing.step() != Arrival.STOOD_AT_HOME
                        || (!hold.hasSeen(Arrival.PAST_HOME)
                                && !frame.state()
                                        .isClear(frame.passage(timing.section()).berth()))) {
                    timers.add(new Timer(
                            timing.due(),
                            Effect.log(
                                    new TrainDetected(timing.section(), hold.movement(), timing.step()),
                                    Citations.of(frame.layout().section(timing.section()))
                                            .hold())));
                }
            }
        }
    }
}
