package dev.lineclear.model.command;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Role;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.NodeId;
import org.jspecify.annotations.Nullable;

/** Commands for the simulated world, which belongs to no box. */
public sealed interface WorldCommand extends Command {
    @Override
    default NodeId decidedBy(BoxId box) {
        return NodeId.WORLD;
    }

    @Override
    default Role role() {
        return Role.CONTROLLER;
    }

    enum Fault {
        /** It shows occupied until it is repaired. */
        OCCUPIED,
        /** It shows clear for one second, whatever is on it. */
        FLICKER,
        REPAIRED
    }

    /** Makes a simulated track circuit misbehave, or puts it right. */
    @Named("track-circuit-fault")
    record FailTrackCircuit(CircuitId trackCircuit, Fault fault) implements WorldCommand {
        @Override
        public void check(Layout layout, BoxId box) {
            layout.circuit(trackCircuit);
        }
    }

    /**
     * Pauses, resumes or changes the speed of the railway's clock.
     *
     * @param speed the most railway seconds that may pass in one real second
     */
    @Named("clock")
    record SetClock(@Nullable Boolean paused, @Nullable Integer speed) implements WorldCommand {
        public static final int MAX_SPEED = 10_000;

        public SetClock {
            if (paused == null && speed == null) {
                throw new BadInput("say whether the clock is paused, or give its speed");
            }
            if (speed != null) {
                checkSpeed(speed);
            }
        }

        public static void checkSpeed(int speed) {
            if (speed < 1 || speed > MAX_SPEED) {
                throw new BadInput("the clock's speed must be from 1 to " + MAX_SPEED + ", not " + speed);
            }
        }
    }
}
