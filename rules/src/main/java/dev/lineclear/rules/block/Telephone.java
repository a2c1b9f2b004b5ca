package dev.lineclear.rules.block;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.AnswerCall;
import dev.lineclear.model.event.BlockEvent.CallAnswered;
import dev.lineclear.model.event.BlockEvent.SignedOff;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.procedure.Reminders;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The box's telephone. Every call goes through the exchange, which is in the world, and is entered at both ends. */
final class Telephone {
    /** Any more are entered, and do not ring. */
    private static final int MOST_RINGING = 20;

    private Telephone() {}

    static Decision call(BoxId box, BlockCommand.Telephone call) {
        return Decision.done(Effect.send(NodeId.WORLD, new Telephoned(box, call.to(), call.train(), call.text())));
    }

    static Decision receive(Telephoned call) {
        return Decision.done(Effect.log(call));
    }

    static Decision answer(BlockState state, AnswerCall order) {
        return Decision.done(state
                .notes()
                .all(
                        Telephoned.class,
                        call -> (order.from() == null && order.train() == null)
                                || isFrom(call, order.from(), order.train()))
                .stream()
                .map(call -> Effect.log(new CallAnswered(call.from(), call.train())))
                .toList());
    }

    /** Each caller's latest call rings until a person answers it or rings back. Nothing rings for the automatic signaller. */
    static Reminders evolve(BoxId box, BlockState state, Reminders notes, Event event) {
        if (event instanceof Telephoned call) {
            if (!box.equals(call.to())) {
                return without(notes, call.to(), call.train());
            }
            Reminders others = without(notes, call.from(), call.train());
            return others.plusIf(
                    state.signaller() != null
                            && call.reply() == null
                            && others.all(Telephoned.class).size() < MOST_RINGING,
                    call);
        } else if (event instanceof CallAnswered answered) {
            return without(notes, answered.from(), answered.train());
        }
        return event instanceof SignedOff ? notes.minus(Telephoned.class, any -> true) : notes;
    }

    private static Reminders without(Reminders notes, @Nullable BoxId from, @Nullable Headcode train) {
        return notes.minus(Telephoned.class, call -> isFrom(call, from, train));
    }

    private static boolean isFrom(Telephoned call, @Nullable BoxId from, @Nullable Headcode train) {
        return Objects.equals(call.from(), from) && Objects.equals(call.train(), train);
    }
}
