package dev.lineclear.rules.procedure;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;

/** Decides the commands that send a train up to another, or up to vehicles, and bring both out. */
public final class Assistance {
    private Assistance() {}

    /** The clearing point ahead of a train that has promised not to move may be used, until it is to come this way. */
    public static boolean freesClearingPoint(Frame frame, SectionId section) {
        return AssistingTrains.freesClearingPoint(frame, section);
    }

    /** Track that is kept ahead of a failed train is kept under that rule too. */
    public static Guards citedFor(Frame frame, SectionId section, Guards free) {
        return AssistingTrains.citedFor(frame, section, free);
    }

    /** While other movements may be crossing the clearing point, its track circuits say nothing of the train that it is held for. */
    public static boolean suspendsWatch(Frame frame, SectionId section) {
        return AssistingTrains.suspendsWatch(frame, section);
    }
}
