package dev.lineclear.proof.internal.judge;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.event.InterlockingEvent.AuthorityShortened;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.WorldEvent.SignalFailed;
import dev.lineclear.model.event.WorldEvent.SignalPassedAtDanger;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Order;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sound train passes a signal at danger only if it has gone back in the driver's face. A signaller's lever may do
 * that to a lineside signal. It may not take away a movement authority, which only a hazard or a failure can.
 */
final class SignalsPassed {
    private final Layout layout;

    /** The signals that a driver may have had reason to think were off. */
    private final Set<SignalId> goneBack = new HashSet<>();

    /** The command that last closed each marker's route, or nothing if no command did. */
    private final Map<SignalId, String> closedBy = new HashMap<>();

    /** The trains that have lost a signaller's word, or have overrun one signal, and have not yet stopped. */
    private final Set<Integer> braking = new HashSet<>();

    private final List<SignalPassedAtDanger> passed = new ArrayList<>();

    SignalsPassed(Layout layout) {
        this.layout = layout;
    }

    void read(Event event, @Nullable String command, Supplier<WorldState> world) {
        if (event instanceof SignalPassedAtDanger overrun) {
            passed.add(overrun);
        } else if (event instanceof SignalOff off) {
            // Another box may be told of it before the signal itself is.
            goneBack.add(off.signal());
        } else if (event instanceof SignalFailed failure) {
            goneBack.add(failure.signal());
        } else if (event instanceof AuthorityShortened shortened && !shortened.agreed()) {
            closedBy.putIfAbsent(shortened.signal(), "");
        } else if (event instanceof SignalOn on
                && layout.signal(on.signal()).form().isMarker()) {
            closedBy.put(on.signal(), requireNonNullElse(command, ""));
        } else if (event instanceof SignalOn on && world.get().signals().containsKey(on.signal())) {
            goneBack.add(on.signal());
        }
    }

    void answered(Order order) {
        if (order.command() instanceof WorkSignal lever) {
            closedBy.remove(lever.signal(), order.id());
        }
    }

    Optional<Violation> check(Map<Integer, Train> before, WorldState world, boolean quiet) {
        Optional<Violation> found = Optional.empty();
        for (SignalPassedAtDanger overrun : passed) {
            Heading stand = layout.signal(overrun.signal()).heading();
            // A wreck may have been taken off in the same second.
            List<Train> trains = Stream.concat(
                            world.trains().stream(),
                            before.values().stream()
                                    .filter(was -> world.trains().stream().noneMatch(train -> train.id() == was.id())))
                    .filter(train -> train.headcode().equals(overrun.train())
                            && train.body().path().contains(stand))
                    .toList();
            if (!goneBack.contains(overrun.signal())
                    && !closedBy.containsKey(overrun.signal())
                    && trains.stream()
                            .noneMatch(train -> ExcusedTrains.hasNoAuthority(train)
                                    || train.condition().has(Trouble.DRIVERLESS)
                                    || braking.contains(train.id()))) {
                found = Optional.of(new Violation(
                        Violation.Invariant.SOUND_TRAINS_STOP_AT_DANGER,
                        overrun.train() + " has passed " + overrun.signal()
                                + ", which no hazard or failure had put back"));
            }
            trains.forEach(train -> braking.add(train.id()));
        }
        passed.clear();
        for (Train train : world.trains()) {
            if (hasLostWord(before.get(train.id()), train)) {
                braking.add(train.id());
            } else if (train.speed() == 0) {
                braking.remove(train.id());
            }
        }
        if (quiet) {
            goneBack.removeIf(world.signals()::containsKey);
        }
        return found;
    }

    private boolean hasLostWord(@Nullable Train was, Train train) {
        SignalId word = was == null ? null : was.cab().authority().toldToPass();
        return word != null
                && train.cab().authority().toldToPass() == null
                && (train.body().front().equals(layout.signal(word).heading())
                        || !train.body().path().contains(layout.signal(word).heading()));
    }
}
