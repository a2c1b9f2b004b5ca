package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.layout.Box;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the moment after which nothing more will happen by itself, without waiting hours to be sure. */
final class Standstill {
    /** Longer than the automatic signaller waits before it tries a refused command again. */
    private static final int PATIENCE_SECONDS = 25;

    /** Long enough for a driver who has been given an authority to start. */
    private static final int STARTING_SECONDS = 2;

    /** An ERTMS train that was not believed gives its position again within this. */
    private static final int RADIO_SECONDS = 120;

    /** A signaller who keeps winding a release, with no train moving, is getting nowhere. */
    private static final int MAX_TIMED_SECONDS = 15 * 60;

    /** Longer than any train takes to run off a layout, leaving aside the time for which it stands. */
    private static final int MAX_RUNNING_SECONDS = 8 * 3600;

    private Standstill() {}

    /** Says whether it came. */
    static boolean await(Railway railway, Runnable eachSecond) {
        return await(railway, PATIENCE_SECONDS, eachSecond);
    }

    static void awaitRest(Railway railway) {
        if (isBusy(railway) || isTiming(railway) || !railway.world().trains().isEmpty()) {
            await(railway, STARTING_SECONDS, () -> {});
        }
    }

    private static boolean await(Railway railway, int patienceSeconds, Runnable eachSecond) {
        int still = 0;
        int quiet = 0;
        for (int running = 0; running < MAX_RUNNING_SECONDS && !railway.isBroken(); ) {
            eachSecond.run();
            railway.passSecond();
            running += railway.world().trains().stream().anyMatch(train -> train.speed() > 0) ? 1 : 0;
            still = isBusy(railway) ? 0 : still + 1;
            quiet = (still == 0 || isTiming(railway) || (still <= RADIO_SECONDS && isAnyUnheard(railway)))
                    ? 0
                    : quiet + 1;
            if (quiet >= patienceSeconds || still >= MAX_TIMED_SECONDS) {
                return true;
            }
        }
        return false;
    }

    private static boolean isBusy(Railway railway) {
        for (Train train : railway.world().trains()) {
            if (!train.wrecked()
                    && (train.speed() > 0
                            || railway.now().isBefore(train.cab().waitUntil())
                            || train.errands().stream()
                                    .anyMatch(errand -> errand.due() != null
                                            && railway.now().isBefore(errand.due())))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isAnyUnheard(Railway railway) {
        return railway.world().trains().stream()
                .map(train -> train.cab().contact())
                .anyMatch(contact -> contact != null
                        && railway.frame(railway.layout().signal(contact.at()).box()).state().cabs().stream()
                                .noneMatch(cab -> cab.at().equals(contact.at())));
    }

    private static boolean isTiming(Railway railway) {
        if (railway.world().points().values().stream().anyMatch(blades -> blades.movingUntil() != null)) {
            return true;
        }
        for (Box box : railway.layout().boxes()) {
            InterlockingState state = railway.frame(box.id()).state();
            if (dueTimes(state).anyMatch(due -> due != null && railway.now().isBefore(due))) {
                return true;
            }
        }
        return false;
    }

    private static Stream<@Nullable RailwayTime> dueTimes(InterlockingState state) {
        List<@Nullable RailwayTime> due = new ArrayList<>();
        state.occupied().values().forEach(circuit -> due.add(circuit.clearAt()));
        state.routes().values().forEach(lock -> due.add(lock.freeAt()));
        state.overlaps().values().forEach(lock -> due.add(lock.freeAt()));
        state.welwyn().values().forEach(lock -> due.add(lock.releasedAt()));
        state.holds().values().forEach(hold -> hold.timing().forEach(timing -> due.add(timing.due())));
        return due.stream();
    }
}
