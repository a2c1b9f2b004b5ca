package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import java.util.List;

/** One box asks to use a section in a way of its own, and the other agrees by repeating the request. */
final class Consent {
    private Consent() {}

    static List<Step> steps(Case incident) {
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

    static Guards noTrainAccepted(Case incident, Clause clause) {
        InterlockingState.Hold hold =
                incident.frame().state().holds().get(incident.opened().section());
        return incident.require(
                hold == null,
                clause,
                () -> requireNonNull(hold).movement().words() + " has been accepted on "
                        + incident.section().id());
    }

    static Guards isForBoxInAdvance(Case incident, Clause clause) {
        return incident.require(
                        incident.section().method() == Method.ABSOLUTE_BLOCK
                                && incident.section().first().advance().equals(incident.box()),
                        clause,
                        () -> incident.kind().words() + " is for the box in advance of an absolute block section")
                .and(() -> noTrainAccepted(incident, clause));
    }
}
