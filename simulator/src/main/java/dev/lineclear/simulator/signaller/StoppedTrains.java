package dev.lineclear.simulator.signaller;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.SetBack;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Section;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.NextSteps.NextStep;
import dev.lineclear.rules.procedure.Overruns;
import dev.lineclear.rules.procedure.internal.permit.PermitChecks;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Gets the trains that have been told to stay on the move again: onwards if they can go on, and otherwise back. */
final class StoppedTrains {
    private final BoxWork work;
    private final SignallerView view;

    StoppedTrains(BoxWork work) {
        this.work = work;
        view = work.view();
    }

    void sendOn(List<NextStep> steps) {
        Map<Headcode, List<NextStep>> ways = new LinkedHashMap<>();
        for (NextStep step : steps) {
            Headcode train = step.command() instanceof Instruct order && order.instruction() == Instruction.PROCEED
                    ? order.train()
                    : step.command() instanceof SetBack order && isStopped(order.train()) ? order.train() : null;
            if (train != null) {
                ways.computeIfAbsent(train, unseen -> new ArrayList<>()).add(step);
            }
        }
        ways.forEach(this::sendOn);
    }

    private boolean isStopped(Headcode train) {
        return !Overruns.of(work.frame(), train).isEmpty()
                || PermitChecks.shortOfClosedSection(work.frame(), train).isPresent()
                || Case.all(work.frame()).stream()
                        .anyMatch(incident -> incident.assured().contains(train));
    }

    private void sendOn(Headcode headcode, List<NextStep> ways) {
        Train train = view.world().train(headcode).orElse(null);
        Predicate<NextStep> onwards = way -> way.command() instanceof Instruct order && order.direction() == null;
        if (train == null) {
            ways.stream().filter(onwards.and(NextStep::isReady)).findFirst().ifPresent(way -> work.give(way.command()));
            return;
        }
        boolean detained = Case.all(work.frame()).stream()
                .anyMatch(incident -> incident.detains(headcode) && !isPastTheSignal(train, incident));
        if (train.speed() > 0
                || train.condition().isImmobile()
                || AssistanceWork.isCasualty(view, train)
                || detained
                || isAssistingFurtherOn(headcode)
                || train.errands().stream().anyMatch(errand -> errand.is(Instruction.COUPLE) && errand.due() != null)) {
            return;
        }
        Optional<NextStep> back =
                ways.stream().filter(onwards.negate().and(NextStep::isReady)).findFirst();
        boolean coupled = Case.all(work.frame()).stream()
                .anyMatch(incident ->
                        incident.found(Finding.COUPLED) && incident.assured().contains(headcode));
        boolean rogue = train.condition().has(Trouble.WITHOUT_AUTHORITY) && !coupled;
        boolean mustGoBack = (train.isFacingWrongWay(view.layout()) && !coupled)
                || isBlocked(train)
                || isOnlyVisiting(headcode)
                || (ways.stream().noneMatch(onwards.and(NextStep::isReady))
                        && PermitChecks.shortOfClosedSection(work.frame(), headcode)
                                .isPresent());
        if (back.isPresent() && (mustGoBack || rogue || ways.stream().noneMatch(onwards))) {
            work.give(back.get().command());
        } else if (!mustGoBack && ways.stream().anyMatch(onwards.and(NextStep::isReady))) {
            work.give(Instruct.of(headcode, Instruction.PROCEED));
        } else {
            UnusedSignals.putBackUnwanted(work);
        }
    }

    /** It has been let through to a casualty beyond the other box's signal, and must not be turned before it has coupled. */
    private boolean isAssistingFurtherOn(Headcode train) {
        return Case.all(work.frame()).stream()
                .filter(incident -> incident.kind() == IncidentKind.WRONG_DIRECTION && train.equals(incident.train()))
                .flatMap(incident -> Case.all(view.frame(incident.section().across(work.box()))).stream())
                .filter(further -> !further.section().touches(work.box()))
                .flatMap(further -> further.permits().stream())
                .anyMatch(permit -> permit.train().equals(train)
                        && permit.stage() == PermitStage.ENTERED
                        && permit.terms().purpose().isAssistance());
    }

    private boolean isOnlyVisiting(Headcode train) {
        return Case.all(work.frame()).stream()
                .anyMatch(incident -> incident.assured().contains(train)
                        && ((incident.kind() == IncidentKind.SHUNT && train.equals(incident.train()))
                                || incident.permits().stream()
                                        .anyMatch(permit -> permit.train().equals(train)
                                                && permit.terms().purpose() == Purpose.TO_OBSTRUCTION)));
    }

    /** Something that will not move lies between it and the end of its section. */
    private boolean isBlocked(Train train) {
        Heading front = train.body().front();
        Section section = view.layout().sectionOver(front.track()).orElse(null);
        return section != null
                && (view.world().faults().has(section.id(), SectionFault.OBSTRUCTION)
                        ? !train.hasPassedMiddle(view.layout(), section)
                        : view.world().trains().stream()
                                .anyMatch(other -> other.id() != train.id()
                                        && other.condition().isImmobile()
                                        && train.isBehind(other, view.layout(), section)));
    }

    /** One that could not be stopped in time would keep the section from ever being found clear. */
    private boolean isPastTheSignal(Train train, Case incident) {
        return incident.assured().contains(train.headcode())
                || work.frame().lockedRoutes().stream()
                        .anyMatch(route -> incident.section().id().equals(route.section())
                                && route.path().contains(train.body().front()));
    }
}
