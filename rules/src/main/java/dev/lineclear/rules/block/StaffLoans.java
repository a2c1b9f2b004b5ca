package dev.lineclear.rules.block;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand.LendStaff;
import dev.lineclear.model.event.ProcedureEvent.StaffAway;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.rules.onetrain.OneTrainState;
import java.util.List;
import java.util.Map;

/** A staff is lent only once the interlocking has agreed, and the interlocking is always told where it then is. */
final class StaffLoans {
    private StaffLoans() {}

    /** {@code lending} is what the loan would now lead to. If it falls through, the interlocking must stop holding the section. */
    static Decision agreed(BoxId box, BlockState state, LendStaff lend, Decision lending) {
        return lending.outcome() == Outcome.DONE ? lending : lending.after(List.of(tell(box, state, lend.section())));
    }

    static List<Effect> consequences(BoxId box, BlockState state) {
        for (Map.Entry<SectionId, OneTrainState.Branch> branch :
                state.oneTrain().branches().entrySet()) {
            if (state.notes().any(StaffAway.class, told -> told.section().equals(branch.getKey()))
                    != (branch.getValue().lentTo() != null)) {
                return List.of(tell(box, state, branch.getKey()));
            }
        }
        return List.of();
    }

    private static Effect tell(BoxId box, BlockState state, SectionId section) {
        return Effect.send(
                NodeId.interlocking(box),
                new StaffAway(section, state.oneTrain().branch(section).lentTo()));
    }
}
