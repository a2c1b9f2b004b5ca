package dev.lineclear.simulator.world;

import dev.lineclear.model.internal.TwoThreads;
import dev.lineclear.simulator.plan.Reach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives every driver his second. In most seconds a driver changes nothing but his own train, so on a large railway all are first
 * tried on two threads. Those who did more are then taken again in turn, as though they came last.
 */
final class AllDrivers {
    private static final int FEWEST_TRIED = 96;
    private static final int IN_A_GROUP = 16;
    private static final TwoThreads THREADS = new TwoThreads();

    private AllDrivers() {}

    /** The trains as they then are, in the same order. */
    static List<Train> drive(WorldUpdate update) {
        List<Train> before = update.state().trains();
        @Nullable Train[] tried = new Train[before.size()];
        if (before.size() >= FEWEST_TRIED) {
            THREADS.run(
                    (before.size() + IN_A_GROUP - 1) / IN_A_GROUP,
                    group -> tryGroup(update, group * IN_A_GROUP, tried));
        }
        List<Train> after = new ArrayList<>(before.size());
        for (int index = 0; index < tried.length; index++) {
            Train kept = tried[index];
            after.add(kept != null ? kept : Driver.drive(new DrivingContext(update, before.get(index))));
        }
        return after;
    }

    @SuppressWarnings("ReferenceEquality") // States never change, so the same state means that nothing has.
    private static void tryGroup(WorldUpdate update, int first, @Nullable Train[] tried) {
        WorldState state = update.state();
        WorldUpdate trial = update.trial();
        DrivingContext[] cabs = cabs(trial, state.trains().subList(first, Math.min(tried.length, first + IN_A_GROUP)));
        for (int index = 0; index < cabs.length; index++) {
            Train moved = Driver.drive(cabs[index]);
            if (trial.state() == state && trial.effects().isEmpty()) {
                tried[first + index] = moved;
            }
            trial.change(state);
            trial.effects().clear();
        }
    }

    /** In a short loop of their own, the processor can wait for several trains' data at once. Most of a driver's time is that wait. */
    private static DrivingContext[] cabs(WorldUpdate update, List<Train> trains) {
        Reach[] fronts = new Reach[trains.size()];
        Arrays.setAll(fronts, index -> update.reach(trains.get(index).body().front()));
        DrivingContext[] cabs = new DrivingContext[fronts.length];
        Arrays.setAll(cabs, index -> new DrivingContext(update, trains.get(index), fronts[index]));
        return cabs;
    }
}
