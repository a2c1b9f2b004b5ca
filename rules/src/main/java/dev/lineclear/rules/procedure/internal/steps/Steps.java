package dev.lineclear.rules.procedure.internal.steps;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.StepTaken;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import dev.lineclear.rules.procedure.internal.inspection.TailLamp;
import dev.lineclear.rules.procedure.internal.working.SpecialWorking;
import java.util.List;
import java.util.stream.Stream;

/** The steps of an incident, each in its turn. */
public final class Steps {
    private Steps() {}

    /** Where a section has two incidents of one kind, the step goes to the first that is ready for it. */
    public static Decision take(Frame frame, TakeStep step) {
        Section section = frame.layout().section(step.section());
        List<Decision> tried = Case.in(frame, step.section()).stream()
                .filter(incident -> incident.kind() == step.incident())
                .map(incident -> take(incident, step))
                .toList();
        if (tried.isEmpty()) {
            Case none = new Case(
                    frame,
                    new IncidentOpened(
                            "",
                            section.id(),
                            frame.box(),
                            step.incident(),
                            frame.now(),
                            null,
                            new Particulars(null, null, section.leaving(frame.box()), null, null, null)));
            return none.refuse(
                            none.procedure().clause(none),
                            section.id() + " has no open incident of the kind " + Words.of(step.incident()))
                    .then();
        }
        return tried.stream()
                .filter(decision -> !decision.effects().isEmpty())
                .findFirst()
                .orElse(tried.get(0));
    }

    public static Decision take(Case incident, TakeStep step) {
        Procedure procedure = incident.procedure();
        return switch (step.step()) {
            case END -> end(incident, step);
            case DECLINE -> decline(incident, step);
            case TRAIN_ARRIVED -> arrived(incident, step);
            case CHANGE_WAY ->
                AssistingTrains.mayChangeWay(incident)
                        .map(coupled -> Decision.done(AssistingTrains.changeWay(incident, coupled))
                                .after(taken(incident, step, Clause.ASSISTANCE)))
                        .orElseGet(() -> incident.refuse(
                                        Clause.ASSISTANCE, "no coupled trains are standing in " + step.section())
                                .then());
            default -> {
                if (!procedure.steps(incident).contains(step.step())) {
                    yield incident.tookAt(incident.box(), step.step())
                            ? Decision.NOTHING
                            : incident.refuse(
                                            procedure.clause(incident),
                                            Words.of(step.step()) + " is not a step for " + incident.box()
                                                    + " to take now, in "
                                                    + incident.kind().words() + " on " + step.section())
                                    .then();
                }
                yield procedure
                        .canTake(incident, step)
                        .then(() -> Decision.done(procedure.onStep(incident, step))
                                .after(taken(incident, step, procedure.clause(incident))));
            }
        };
    }

    private static List<Effect> taken(Case incident, TakeStep step, Clause clause) {
        boolean statesClear = switch (step.step()) {
            case END -> incident.procedure().ending(incident) == Procedure.Ending.SECTION_CLEAR;
            case AGREE -> incident.procedure() instanceof SpecialWorking;
            case TRAIN_ARRIVED -> incident.kind() != IncidentKind.WITHOUT_AUTHORITY;
            default -> false;
        };
        StepTaken taken = new StepTaken(
                incident.id(),
                step.section(),
                incident.box(),
                incident.kind(),
                step.step(),
                step.train(),
                step.text(),
                statesClear ? SectionEnds.spent(incident.frame(), incident.section()) : null);
        return Stream.concat(
                        Stream.of(incident.enter(taken, clause)), IncidentRecords.restoring(incident, taken).stream())
                .toList();
    }

    private static Decision end(Case incident, TakeStep step) {
        Procedure procedure = incident.procedure();
        Clause clause = procedure.endClause(incident);
        Procedure.Ending ending = procedure.ending(incident);
        if (incident.tookAt(incident.box(), Step.END)) {
            return Decision.NOTHING;
        }
        boolean last = ending != Procedure.Ending.SECTION_CLEAR
                || !incident.section().joinsTwoBoxes()
                || incident.took(Step.END);
        return incident.require(
                        ending != Procedure.Ending.BY_OPENER || incident.isOurs(),
                        clause,
                        () -> "only " + incident.other() + ", which opened it, can end "
                                + incident.kind().words())
                .and(() -> procedure.canEnd(incident))
                .and(() -> ending == Procedure.Ending.SECTION_CLEAR
                        ? IncidentRecords.showsClear(incident, clause)
                        : Guards.MET)
                .then(() -> Decision.done(last ? IncidentRecords.close(incident, clause) : List.of())
                        .after(taken(incident, step, clause)));
    }

    /** Two proposals to end that cross are an agreement, and the box that opened the incident closes it. */
    public static List<Effect> consequences(Case incident) {
        boolean agreed = incident.isOurs()
                && incident.tookAt(incident.box(), Step.END)
                && incident.tookAt(incident.other(), Step.END);
        return agreed
                ? IncidentRecords.close(incident, incident.procedure().endClause(incident))
                : incident.procedure().consequences(incident);
    }

    private static Decision decline(Case incident, TakeStep step) {
        Clause clause = incident.procedure().clause(incident);
        if (incident.section().joinsTwoBoxes() && incident.tookAt(incident.other(), Step.END)) {
            return Decision.done(taken(incident, step, clause));
        }
        return incident.require(
                        !incident.isOurs()
                                && incident.procedure().steps(incident).contains(Step.AGREE),
                        clause,
                        () -> incident.other() + " is not waiting for an answer about "
                                + incident.kind().words())
                .then(() ->
                        Decision.done(IncidentRecords.close(incident, clause)).after(taken(incident, step, clause)));
    }

    private static Decision arrived(Case incident, TakeStep step) {
        Frame frame = incident.frame();
        Procedure procedure = incident.procedure();
        Clause clause = procedure.clearsHere(incident).orElse(procedure.clause(incident));
        Rule rule = incident.rule(clause);
        List<CircuitId> inside = SectionEnds.entries(frame, incident.section()).stream()
                .flatMap(route -> route.circuits().stream())
                .distinct()
                .toList();
        return require(
                        procedure.clearsHere(incident).isPresent(),
                        rule,
                        () -> "no train is expected back at " + incident.box() + " from " + step.section())
                .and(
                        incident.cameIn() > 0,
                        rule,
                        () -> incident.trainWords() + " has not come in from " + step.section())
                .and(() -> TailLamp.isComplete(frame, step.section(), null))
                .andEach(
                        PermitRecords.in(frame, step.section()),
                        permit -> require(false, rule, () -> PermitRecords.describe(permit)))
                .and(() -> SectionEnds.nothingAuthorised(frame, incident.section(), rule))
                .and(() -> frame.requireClear(
                        Stream.concat(SectionEnds.circuits(frame, incident.section()).stream(), inside.stream())
                                .toList(),
                        rule,
                        ", so " + incident.trainWords() + " is not clear of the section"))
                .then(() ->
                        Decision.done(IncidentRecords.close(incident, clause)).after(taken(incident, step, clause)));
    }
}
