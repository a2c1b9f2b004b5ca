package dev.lineclear.rules.block;

import dev.lineclear.model.command.BlockCommand.Correct;
import dev.lineclear.model.command.BlockCommand.SignOff;
import dev.lineclear.model.command.BlockCommand.SignOn;
import dev.lineclear.model.event.BlockEvent.Corrected;
import dev.lineclear.model.event.BlockEvent.SignedOff;
import dev.lineclear.model.event.BlockEvent.SignedOn;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import java.util.Objects;

/** Who is on duty, and the entries that they make by hand. */
final class Duty {
    private Duty() {}

    static Decision correct(Correct correction) {
        return Decision.done(Effect.log(new Corrected(correction.node(), correction.sequence(), correction.text())));
    }

    static Decision signOff(BlockState state, SignOff off) {
        String onDuty = state.signaller();
        if (onDuty == null) {
            return Decision.refused(null, "nobody is signed on");
        }
        return off.signaller() == null || onDuty.equals(off.signaller())
                ? Decision.done(Effect.log(new SignedOff(onDuty)))
                : Decision.refused(null, onDuty + " is on duty, not " + off.signaller());
    }

    static Decision signOn(BlockState state, SignOn on, Input.Ordered ordered) {
        String onDuty = state.signaller();
        if (onDuty != null && !state.isOnDuty(ordered.actor(), ordered.actorId())) {
            return Decision.refused(null, onDuty + " is on duty, and must sign off first");
        }
        Boolean whileConnected = on.whileConnected();
        return onDuty != null && Objects.equals(whileConnected, state.whileConnected())
                ? Decision.NOTHING
                : Decision.done(Effect.log(new SignedOn(ordered.actor(), whileConnected, ordered.actorId())));
    }

    static BlockState evolve(BlockState state, Event event) {
        if (event instanceof SignedOn signed) {
            return state.withSignaller(signed.signaller(), signed.signallerId(), signed.whileConnected());
        }
        return event instanceof SignedOff ? state.withSignaller(null, null, null) : state;
    }
}
