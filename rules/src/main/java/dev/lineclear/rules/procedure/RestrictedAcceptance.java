package dev.lineclear.rules.procedure;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Allowance;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.inspection.Cautioning;
import dev.lineclear.rules.procedure.internal.shunting.Consent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The procedure by which a train is accepted with the line clear only as far as the home signal, and its driver is
 * warned.
 */
public final class RestrictedAcceptance implements Procedure {
    RestrictedAcceptance() {}

    public static boolean isAgreed(Frame frame, SectionId section) {
        return Case.of(frame, section, IncidentKind.RESTRICTED_ACCEPTANCE)
                .filter(incident -> incident.took(Step.AGREE))
                .isPresent();
    }

    @Override
    public Clause clause(Case incident) {
        return Clause.RESTRICTED;
    }

    @Override
    public Guards canOpen(Case incident) {
        return incident.require(
                        incident.frame().layout().allows(incident.opened().section(), Allowance.RESTRICTED_ACCEPTANCE),
                        Clause.RESTRICTED,
                        () -> "the special instructions for "
                                + incident.section().id() + " do not allow restricted acceptance")
                .and(() -> Consent.isForBoxInAdvance(incident, Clause.RESTRICTED));
    }

    @Override
    public List<Step> steps(Case incident) {
        return Consent.steps(incident);
    }

    @Override
    public Guards allowsSignal(Case incident, Route route) {
        return Cautioning.isCautioned(incident, route, Clause.RESTRICTED);
    }

    @Override
    public List<Instruct> instructions(Case incident) {
        return incident.found(Finding.ENTERED) ? List.of() : Cautioning.forWaitingTrains(incident);
    }

    @Override
    public List<Effect> onEntering(Case incident, Route route, @Nullable Headcode train) {
        return StopInSection.noteEntry(incident, route, train);
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_OPENER;
    }

    @Override
    public Guards canEnd(Case incident) {
        return Consent.noTrainAccepted(incident, Clause.RESTRICTED);
    }
}
