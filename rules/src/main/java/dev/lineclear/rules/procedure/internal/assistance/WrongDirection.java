package dev.lineclear.rules.procedure.internal.assistance;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.Reception;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.inspection.SuspectTrains;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** An assisting train runs through a section against the way that it is signalled, to get at a failed train. */
public final class WrongDirection implements Procedure {
    /** The classes that run as a light locomotive or, as a rule, as a multiple unit. */
    private static final Set<Integer> DRIVEN_FROM_EITHER_END = Set.of(0, 1, 2, 3, 5, 9);

    @Override
    public Clause clause(Case incident) {
        return Clause.WRONG_DIRECTION;
    }

    @Override
    public Guards canOpen(Case incident) {
        Section section = incident.section();
        return SuspectTrains.isNamed(incident, Clause.WRONG_DIRECTION)
                .and(
                        !section.isSingle(),
                        incident.rule(Clause.WRONG_DIRECTION),
                        () -> section.id() + " is worked both ways")
                .and(() -> incident.require(
                        DRIVEN_FROM_EITHER_END.contains(
                                requireNonNull(incident.train()).trainClass()),
                        Clause.WRONG_DIRECTION,
                        () -> incident.trainWords() + " is not a light locomotive or a multiple unit"))
                .and(
                        !section.method().hasCabSignalling() || isNeeded(incident),
                        incident.rule(Clause.WRONG_DIRECTION),
                        () -> "the line beside " + section.id() + " would take " + incident.trainWords()
                                + " there in the right direction");
    }

    /** The other line is blocked, or it is this line that leads to the failed train. */
    private static boolean isNeeded(Case incident) {
        List<Section> beside = incident.frame().layout().beside(incident.section());
        return beside.isEmpty()
                || Case.all(incident.frame()).stream()
                        .anyMatch(other -> other.closesSection()
                                && (beside.contains(other.section())
                                        || (other.section().first().direction() == incident.direction()
                                                && other.assistance().isPresent())));
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                Clause.WRONG_DIRECTION,
                incident.trainWords() + " is to run through "
                        + incident.section().id() + " in the wrong direction");
    }

    @Override
    public List<Step> steps(Case incident) {
        return incident.found(Finding.ENTERED)
                ? List.of()
                : Stream.of(Step.CONTROL_AUTHORITY, Step.DRIVERS_TOLD, Step.HANDSIGNALLER)
                        .filter(step -> !incident.took(step)
                                && (step != Step.HANDSIGNALLER
                                        || incident.section().method().hasCabSignalling()))
                        .toList();
    }

    @Override
    public Set<Purpose> purposes(Case incident) {
        return Set.of(Purpose.ASSIST);
    }

    @Override
    public Guards admits(Case incident, Permit permit) {
        if (!permit.incident().equals(incident.id())) {
            return permit.terms().purpose().isAssistance() ? Guards.MET : allowsTrains(incident);
        }
        return incident.require(
                        permit.train().equals(incident.train())
                                && permit.terms().direction()
                                        != incident.section().first().direction(),
                        Clause.WRONG_DIRECTION,
                        () -> "the movement that was agreed is " + incident.trainWords() + " in the wrong direction")
                .and(
                        incident.took(Step.CONTROL_AUTHORITY) || permit.stage() == PermitStage.ENTERED,
                        incident.rule(Clause.WRONG_DIRECTION),
                        () -> "Control has not authorised the movement")
                .and(
                        incident.took(Step.DRIVERS_TOLD),
                        incident.rule(Clause.WRONG_DIRECTION),
                        () -> "the drivers concerned have not all been told");
    }

    @Override
    public Reception receives(Case incident, Permit permit) {
        WayOut way = WayOut.of(incident, permit);
        Clause clause = way.crossover();
        boolean handsignaller = incident.section().method().hasCabSignalling()
                && !way.route().points().isEmpty()
                && (!way.isFacing() || way.mainSignal() == null);
        return Reception.keeping(incident, permit, way.route().entry(), way.overPoints(), clause)
                .provided(incident.require(
                        !handsignaller || incident.took(Step.HANDSIGNALLER),
                        clause,
                        () -> "nobody is at the points to handsignal " + permit.train()));
    }

    @Override
    public List<Clause> permitClauses(Case incident, Permit permit) {
        return permit.terms().held().circuits().isEmpty()
                ? List.of(Clause.WRONG_DIRECTION)
                : List.of(WayOut.of(incident, permit).crossover(), Clause.WRONG_DIRECTION);
    }

    @Override
    public List<Effect> consequences(Case incident) {
        boolean entered = !incident.found(Finding.ENTERED)
                && incident.permits().stream()
                        .anyMatch(permit -> permit.stage() == PermitStage.ENTERED
                                && PermitRecords.isAtSender(incident.frame(), permit));
        return entered ? List.of(incident.note(Finding.ENTERED)) : List.of();
    }
}
