package dev.lineclear.rules.procedure;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;

/** Opens and closes incidents, and takes in what the other box has entered against them. */
public final class Incidents {
    private Incidents() {}

    /** The instruments have cleared a train, which may be the end of an incident. */
    public static List<Effect> afterArrival(Frame frame, SectionId section, InterlockingState.Hold hold) {
        return IncidentRecords.afterArrival(frame, section, hold);
    }
}
