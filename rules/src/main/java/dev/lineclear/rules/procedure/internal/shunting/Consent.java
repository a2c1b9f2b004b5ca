package dev.lineclear.rules.procedure.internal.shunting;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.List;

/** One box asks to use a section in a way of its own, and the other agrees by repeating the request. */
public final class Consent {
    private Consent() {}

    public static List<Step> steps(Case incident) {
        return incident.isOurs() || incident.took(Step.AGREE) ? List.of() : List.of(Step.AGREE);
    }

    static Guards canGive(Case incident, Clause clause) {
        Frame frame = incident.frame();
        return noTrainAccepted(incident, clause)
                .and(() -> SectionEnds.nothingAuthorised(frame, incident.section(), incident.rule(clause)))
                .andEach(
                        Case.in(frame, incident.opened().section()),
                        other -> other.id().equals(incident.id())
                                ? Guards.MET
                                : other.procedure().allowsTrains(other).also(incident.rule(clause)));
    }

    public static Guards noTrainAccepted(Case incident, Clause clause) {
        InterlockingState.Hold hold =
                incident.frame().state().holds().get(incident.opened().section());
        return incident.require(
                hold == null,
                clause,
                () -> requireNonNull(hold).movement().words() + " has been accepted on "
                        + incident.section().id());
    }

    public static Guards isForBoxInAdvance(Case incident, Clause clause) {
        return incident.require(
                        incident.section().method().hasBlockInstruments()
                                && incident.section().first().advance().equals(incident.box()),
                        clause,
                        () -> incident.kind().words() + " is for the box in advance of an absolute block section")
                .and(() -> noTrainAccepted(incident, clause));
    }
}
