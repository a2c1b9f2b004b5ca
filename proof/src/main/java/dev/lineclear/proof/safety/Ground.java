package dev.lineclear.proof.safety;

import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import dev.lineclear.simulator.world.WorldState;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The true state of the track and the trains, as the safety checks read it, with nothing that the signalling believes.
 *
 * @param lie of each set of points; absent while they are moving
 */
public record Ground(Layout layout, List<Body> trains, Function<PointsId, Optional<Lie>> lie) {
    /**
     * A train.
     *
     * @param path from its tail to its front
     * @param mayPass the signals and markers that its driver would now go past
     * @param onSight it has been authorised to run at caution into track that may be occupied
     * @param held it cannot move, has been told to stay, or has its own limit, whatever the signals show
     * @param rogue it has moved with no authority, which no lock can prevent
     */
    public record Body(
            String name,
            List<Heading> path,
            Predicate<SignalId> mayPass,
            boolean onSight,
            boolean held,
            boolean rogue) {}

    public static Ground of(Layout layout, WorldState world) {
        return new Ground(
                layout,
                world.trains().stream()
                        .map(train -> {
                            Train.Authority authority = train.cab().authority();
                            // A driver who has not yet come in sight of a signal will obey whatever it shows.
                            Predicate<SignalId> mayPass =
                                    signal -> world.signals().containsKey(signal)
                                            || (layout.signal(signal).form().isMarker()
                                                    && authority.mayPass().contains(signal));
                            return new Body(
                                    train.headcode().text(),
                                    train.body().path(),
                                    mayPass,
                                    authority.onSight() || train.condition().has(Trouble.DRIVERLESS),
                                    (train.isHeld(layout) && train.speed() == 0)
                                            || train.isTold(Instruction.SET_BACK)
                                            || isDividedOnBranch(layout, train),
                                    train.condition().has(Trouble.WITHOUT_AUTHORITY));
                        })
                        .toList(),
                points -> Optional.of(world.blades(points))
                        .filter(blades -> blades.movingUntil() == null)
                        .map(WorldState.Blades::lie));
    }

    /** Its driver turns at the end of the branch, and no signal stands between him and the portion that he has lost. */
    private static boolean isDividedOnBranch(Layout layout, Train train) {
        return train.condition().has(Trouble.INCOMPLETE)
                && layout.sectionOver(train.body().front().track())
                        .filter(section -> section.method().isOutAndBack())
                        .isPresent();
    }
}
