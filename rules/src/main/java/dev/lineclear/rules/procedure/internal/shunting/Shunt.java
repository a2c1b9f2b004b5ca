package dev.lineclear.rules.procedure.internal.shunting;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.StopInSection;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import dev.lineclear.rules.procedure.internal.inspection.SuspectTrains;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A movement goes into the section ahead, only to come back. */
public final class Shunt implements Procedure {
    /** On absolute block it needs the consent of the box in advance. On tokenless block it is signalled as a train. */
    private static boolean needsConsent(Case incident) {
        return incident.section().method().hasBlockInstruments();
    }

    /** The incident under which a train may go into a section from this box with no permit. */
    public static Optional<Case> lettingIn(Frame frame, SectionId section, Headcode train) {
        return Case.in(frame, section).stream()
                .filter(incident -> incident.procedure().letsIn(incident, train))
                .findFirst();
    }

    /** The other box's consent stands in for its grant, and waives no incident but the one that it was given for. */
    public static Grounds grounds(Grounds others, Case consent) {
        return others.waiving(Hold.Kind.UNRELEASED_SECTION)
                .waiving(Hold.Kind.CLOSED_SECTION, hold -> consent.id().equals(hold.incident()));
    }

    /** It has left the section some other way than back to its box, so both boxes must say that the section is clear. */
    private static boolean wentElsewhere(Case incident) {
        return incident.found(Finding.PASSED_ON, Finding.REMOVED, Finding.UNABLE);
    }

    @Override
    public List<Effect> consequences(Case incident) {
        return !incident.isOurs()
                        && incident.found(Finding.ENTERED)
                        && incident.cameIn() > 0
                        && !wentElsewhere(incident)
                ? List.of(incident.note(Finding.PASSED_ON, Clause.SHUNT))
                : List.of();
    }

    @Override
    public Clause clause(Case incident) {
        return Clause.SHUNT;
    }

    @Override
    public Guards canOpen(Case incident) {
        Section section = incident.section();
        return incident.require(
                        section.method().hasInstruments(),
                        Clause.SHUNT,
                        () -> "a shunt into " + section.id() + " is signalled as any other train")
                .and(
                        incident.isAtSender(),
                        incident.rule(Clause.SHUNT),
                        () -> section.id() + " is not the section ahead of " + incident.box())
                .and(() -> SuspectTrains.isNamed(incident, Clause.SHUNT));
    }

    @Override
    public List<Effect> onOpening(Case incident) {
        return List.of(DriverOrders.tell(
                incident.frame(),
                requireNonNull(incident.train()),
                Instruction.SHUNT,
                incident.opened().section(),
                incident.rule(Clause.SHUNT)));
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.require(
                !needsConsent(incident),
                Clause.SHUNT,
                () -> incident.section().id() + " is occupied by a shunt from "
                        + incident.opened().from() + (incident.took(Step.AGREE) ? "" : ", once that is agreed"));
    }

    @Override
    public List<Step> steps(Case incident) {
        return needsConsent(incident) ? Consent.steps(incident) : List.of();
    }

    @Override
    public Guards canTake(Case incident, TakeStep step) {
        return Consent.canGive(incident, Clause.SHUNT);
    }

    @Override
    public boolean letsIn(Case incident, Headcode train) {
        return needsConsent(incident)
                && incident.isOurs()
                && incident.took(Step.AGREE)
                && train.equals(incident.train());
    }

    @Override
    public boolean allowsReturn(Case incident) {
        return true;
    }

    @Override
    public List<Effect> onEntering(Case incident, Route route, @Nullable Headcode train) {
        return StopInSection.noteEntry(incident, route, train);
    }

    @Override
    public Optional<Clause> clearsHere(Case incident) {
        return Optional.of(Clause.SHUNT_BACK)
                .filter(clause -> !needsConsent(incident)
                        && AssistingTrains.isWhereItWasSent(incident)
                        && incident.found(Finding.ENTERED));
    }

    @Override
    public boolean endsWithArrival(Case incident) {
        return incident.found(Finding.ENTERED) && !needsConsent(incident);
    }

    @Override
    public Ending ending(Case incident) {
        return wentElsewhere(incident) ? Ending.SECTION_CLEAR : Ending.BY_OPENER;
    }

    @Override
    public Guards canEnd(Case incident) {
        return incident.require(
                        !incident.found(Finding.ENTERED)
                                || wentElsewhere(incident)
                                || (needsConsent(incident) && incident.cameIn() > 0),
                        Clause.SHUNT_BACK,
                        () -> incident.trainWords() + " has not been cleared from "
                                + incident.section().id())
                .and(() -> needsConsent(incident) && incident.took(Step.AGREE)
                        ? IncidentRecords.showsClear(incident, Clause.SHUNT_BACK)
                        : Guards.MET);
    }

    @Override
    public List<Effect> onClosing(Case incident) {
        return StopInSection.cancelErrand(incident);
    }
}
