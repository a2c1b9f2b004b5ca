package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.procedure.NextSteps;
import dev.lineclear.rules.procedure.NextSteps.NextStep;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each box's next steps. They are costly to work out, and change only when its interlocking does. */
final class NextStepsCache {
    private record Known(InterlockingState state, List<NextStep> steps) {}

    private final Map<BoxId, Known> known = new HashMap<>();

    @SuppressWarnings("ReferenceEquality") // States never change, so the same state means the same steps.
    List<NextStep> at(Frame frame) {
        Known last = known.get(frame.box());
        if (last == null || last.state() != frame.state()) {
            last = new Known(frame.state(), NextSteps.at(frame));
            known.put(frame.box(), last);
        }
        return last.steps();
    }
}
