package dev.lineclear.rules.procedure.internal.common;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Enters each stage of a permit, and finds the permits that stand. */
public final class PermitRecords {

    private PermitRecords() {}

    public static boolean isBellWorking(Frame frame, SectionId section) {
        return Case.of(frame, section, IncidentKind.BELL_WORKING)
                .filter(PermitRecords::isAgreed)
                .isPresent();
    }

    public static List<Permit> in(Frame frame, SectionId section) {
        return frame.reminders().all(Permit.class, permit -> permit.section().equals(section));
    }

    public static Case host(Frame frame, Permit permit) {
        return Case.of(frame, permit).orElseThrow();
    }

    /** Whether it is for going up to a train or vehicles that are in this very section. */
    public static boolean joinsTrain(Frame frame, Permit permit) {
        return permit.terms().purpose().isAssistance() && host(frame, permit).kind() != IncidentKind.WRONG_DIRECTION;
    }

    /** Whether a train is what the permit is for. A portion is not named by its incident, but has been reported standing under it. */
    public static boolean isAbout(Frame frame, Permit permit, @Nullable Headcode train) {
        Case host = host(frame, permit);
        return train != null
                && (train.equals(host.train())
                        || (joinsTrain(frame, permit) && host.assured().contains(train)));
    }

    public static boolean isAtSender(Frame frame, Permit permit) {
        return frame.layout()
                .section(permit.section())
                .sender(permit.terms().direction())
                .equals(frame.box());
    }

    public static String describe(Permit permit) {
        return permit.train()
                + switch (permit.stage()) {
                    case ASKED -> " is waiting for permission to enter ";
                    case ENTERED -> " has not been reported out of ";
                    default -> " has permission to enter ";
                }
                + permit.section();
    }

    public static Effect at(Case host, Permit permit, PermitStage stage) {
        Permit next = new Permit(
                permit.permit(),
                permit.incident(),
                permit.section(),
                host.box(),
                permit.train(),
                stage,
                permit.terms(),
                isBellWorking(host.frame(), permit.section()) ? TelephoneWords.of(permit, stage) : null);
        return host.enter(next, host.procedure().permitClauses(host, next).toArray(Clause[]::new));
    }

    public static boolean isAgreed(Case incident) {
        return incident.tookAt(incident.box(), Step.AGREE) && incident.tookAt(incident.other(), Step.AGREE);
    }
}
