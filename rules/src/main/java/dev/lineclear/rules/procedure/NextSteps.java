package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.ConfirmClear;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.SetBack;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.WorldEvent.Namesake;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.Namesakes;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.emergency.DetectionFailure;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.movement.DrawingUp;
import dev.lineclear.rules.procedure.internal.permit.PermitChecks;
import dev.lineclear.rules.procedure.internal.permit.PermitStages;
import dev.lineclear.rules.procedure.internal.working.ModifiedWorking;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists what a box could do next about each incident, and about each train that it has stopped. */
public final class NextSteps {
    /**
     * One command, and what stands in its way.
     *
     * @param incident absent if it is about a train alone
     */
    public record NextStep(
            @Nullable Case incident,
            Command command,
            @Nullable Refusal refusal) {
        public boolean isReady() {
            return refusal == null;
        }
    }

    private final Frame frame;
    private final List<NextStep> steps = new ArrayList<>();

    private NextSteps(Frame frame) {
        this.frame = frame;
    }

    /** In the order that they would usually be taken. */
    public static List<NextStep> at(Frame frame) {
        if (frame.reminders().isEmpty()) {
            return List.of();
        }
        NextSteps next = new NextSteps(frame);
        Case.all(frame).forEach(next::about);
        DriverOrders.told(frame, Instruction.STAY).forEach(told -> next.sendOn(null, told.train()));
        frame.reminders()
                .all(
                        CalledOn.class,
                        called -> called.purpose() != Sharing.SHARING
                                && called.purpose() != Sharing.EMERGENCY
                                && !DriverOrders.isWaitingFor(frame, called.train(), Instruction.COUPLE))
                .forEach(called -> next.add(null, Instruct.of(called.train(), Instruction.COUPLE)));
        return next.steps;
    }

    private void add(@Nullable Case incident, Command command) {
        if (command instanceof Instruct order
                && order.trainId() == null
                && !Namesakes.of(frame, order.train()).isEmpty()) {
            eachMeantBy(incident, order)
                    .forEach(train -> add(
                            incident,
                            new Instruct(
                                    order.train(),
                                    order.instruction(),
                                    order.direction(),
                                    order.section(),
                                    train.trainId())));
            return;
        }
        if (steps.stream().noneMatch(step -> step.command().equals(command))) {
            steps.add(new NextStep(
                    incident, command, ProcedureDesk.weigh(frame, command).refusal()));
        }
    }

    /** Of trains with one headcode, those that are held if it is to send one on, or else any that is in the incident's section. */
    private List<Namesake> eachMeantBy(@Nullable Case incident, Instruct order) {
        List<Namesake> all = Namesakes.of(frame, order.train());
        List<Namesake> meant = Copies.minus(
                all,
                train -> order.instruction() == Instruction.PROCEED
                        ? !DriverOrders.isHeld(frame, new Addressee(order.train(), train.trainId()))
                        : incident == null || !incident.opened().section().equals(train.section()));
        return meant.isEmpty() ? all : meant;
    }

    private void about(Case incident) {
        DetectionFailure.toConfirm(incident).forEach(circuit -> add(incident, new ConfirmClear(circuit)));
        Procedure procedure = incident.procedure();
        procedure.steps(incident).forEach(step -> step(incident, step));
        procedure.instructions(incident).stream()
                .filter(order -> order.instruction() == Instruction.CAUTION
                        || !DriverOrders.isWaitingFor(frame, order.train(), order.instruction()))
                .forEach(instruction -> add(incident, instruction));
        incident.permits().forEach(permit -> permit(incident, permit));
        if (incident.permits().isEmpty() && !incident.found(Finding.COUPLED)) {
            procedure.purposes(incident).stream()
                    .sorted()
                    .filter(purpose -> purpose != Purpose.EVACUATE)
                    .forEach(purpose -> requests(incident, purpose));
        }
        incident.assured().forEach(train -> sendOn(incident, train));
        if (AssistingTrains.mayChangeWay(incident).isPresent()) {
            add(incident, incident.command(Step.CHANGE_WAY));
        }
        shunting(incident);
        if (procedure.clearsHere(incident).isPresent()) {
            add(incident, incident.command(Step.TRAIN_ARRIVED));
        }
        if (!incident.tookAt(frame.box(), Step.END)
                && (procedure.ending(incident) != Procedure.Ending.BY_OPENER || incident.isOurs())) {
            add(incident, incident.command(Step.END));
        }
        if (incident.section().joinsTwoBoxes()
                && (incident.tookAt(incident.other(), Step.END)
                        || (!incident.isOurs() && procedure.steps(incident).contains(Step.AGREE)))) {
            add(incident, incident.command(Step.DECLINE));
        }
    }

    private void step(Case incident, Step step) {
        boolean forEachTrain = step == Step.DESCRIBE
                || (step == Step.CONTROL_AUTHORITY && incident.kind() == IncidentKind.MODIFIED_WORKING);
        if (!forEachTrain) {
            add(incident, incident.command(step));
            return;
        }
        waitingToEnter(incident)
                .filter(train -> step == Step.DESCRIBE
                        ? !EquipmentFailure.isDescribed(incident, train)
                        : !ModifiedWorking.isAuthorised(incident, train))
                .forEach(train ->
                        add(incident, new TakeStep(incident.opened().section(), incident.kind(), step, train, null)));
    }

    private Stream<Headcode> waitingToEnter(Case incident) {
        return SectionEnds.entries(frame, incident.section()).stream()
                .flatMap(route -> SectionEnds.trainAt(frame, route.entry()).stream())
                .distinct();
    }

    /** Each train that stands where it could go in, by a signal or by setting back over a home signal's route. */
    private void requests(Case incident, Purpose purpose) {
        Section section = incident.section();
        Map<Headcode, Direction> trains = new LinkedHashMap<>();
        SectionEnds.entries(frame, section)
                .forEach(route -> SectionEnds.trainAt(frame, route.entry())
                        .ifPresent(train -> trains.put(train, route.last().direction())));
        DriverOrders.told(frame, Instruction.STAY)
                .forEach(told -> PermitChecks.shortOfClosedSection(frame, told.train())
                        .filter(route -> section.id().equals(route.section()))
                        .ifPresent(route ->
                                trains.putIfAbsent(told.train(), route.last().direction())));
        boolean backwards = purpose.isAssistance() || incident.kind() == IncidentKind.SINGLE_LINE_WORKING;
        for (Passage passage : backwards ? section.passages() : List.<Passage>of()) {
            frame.layout().routesFrom(passage.home()).stream()
                    .filter(route -> route.box().equals(frame.box())
                            && route.section() == null
                            && !frame.state().isClear(SectionEnds.destination(route)))
                    .map(route -> frame.state().descriptions().get(SectionEnds.destination(route)))
                    .filter(Objects::nonNull)
                    .forEach(train ->
                            trains.putIfAbsent(train, passage.direction().opposite()));
        }
        trains.forEach((train, direction) -> {
            boolean joins = purpose.isAssistance() && incident.kind() != IncidentKind.WRONG_DIRECTION;
            if (joins
                    && incident.kind() != IncidentKind.PORTION_LEFT
                    && incident.kind() != IncidentKind.TRAIN_DIVIDED
                    && train.equals(incident.train())) {
                return;
            }
            for (Direction to :
                    joins ? List.of(incident.direction(), incident.direction().opposite()) : List.of(direction)) {
                add(incident, new AskPermit(section.id(), train, purpose, direction, joins ? to : null, null, null));
            }
        });
    }

    private void permit(Case incident, Permit permit) {
        boolean sender = PermitRecords.isAtSender(frame, permit);
        Consumer<PermitAction> offer = action -> add(
                incident,
                new WorkPermit(
                        permit.section(),
                        action,
                        permit.train(),
                        action == PermitAction.TRAIN_OUT ? !PermitStages.mayBeIncomplete(incident, permit) : null));
        if (permit.stage() == PermitStage.ENTERED) {
            waysOut(incident, permit.train(), permit);
            offer.accept(PermitAction.TRAIN_OUT);
        } else if (sender) {
            if (permit.stage() == PermitStage.GIVEN) {
                offer.accept(PermitAction.BRIEF);
            } else if (permit.stage() == PermitStage.BRIEFED) {
                waysIn(incident, permit.train(), permit.terms().direction());
            }
            offer.accept(PermitAction.WITHDRAW);
        } else if (permit.stage() == PermitStage.ASKED) {
            offer.accept(PermitAction.GIVE);
            offer.accept(PermitAction.DECLINE);
        }
    }

    private void waysIn(Case incident, Headcode train, Direction direction) {
        List<Route> signalled = SectionEnds.entries(frame, incident.section()).stream()
                .filter(route -> route.last().direction() == direction
                        && train.equals(SectionEnds.describedAt(frame, route.entry())))
                .toList();
        signalled.stream()
                .filter(route -> !RouteSetting.isSet(frame, route))
                .forEach(route -> add(incident, new AuthorisePast(route.entry(), train)));
        if (signalled.isEmpty() && !DriverOrders.isWaitingFor(frame, train, Instruction.SET_BACK)) {
            incident.section()
                    .passage(direction.opposite())
                    .filter(passage -> passage.advance().equals(frame.box()))
                    .ifPresent(passage -> add(incident, new SetBack(train, passage.home())));
        }
    }

    private void waysOut(Case incident, Headcode train, Permit permit) {
        if (permit.terms().exit() != null
                && frame.layout().signal(permit.terms().exit()).box().equals(frame.box())
                && incident.section().receiver(permit.terms().direction()).equals(frame.box())
                && incident.cameIn() == 0
                && !DriverOrders.isWaitingFor(frame, train, Instruction.SET_BACK)) {
            add(incident, new SetBack(train, permit.terms().exit()));
        }
        if (PermitRecords.joinsTrain(frame, permit)
                && incident.particulars().trackCircuit() != null
                && incident.isAtReceiver()
                && incident.cameIn() == 0) {
            incident.section()
                    .passage(incident.direction())
                    .ifPresent(passage -> add(incident, new AuthorisePast(passage.home(), train)));
        }
    }

    private void shunting(Case incident) {
        Headcode train = incident.train();
        if (train != null
                && incident.procedure().letsIn(incident, train)
                && !incident.found(Finding.ENTERED)
                && incident.cameIn() == 0) {
            waysIn(incident, train, incident.section().leaving(frame.box()));
        }
    }

    /** Back behind a signal that it overran, on the way that it was going, or back out of the section. */
    private void sendOn(@Nullable Case incident, Headcode train) {
        OverrunProtection.of(frame, train).forEach(overrun -> add(incident, new SetBack(train, overrun.signal())));
        PermitChecks.shortOfClosedSection(frame, train)
                .ifPresent(route -> add(incident, new SetBack(train, route.entry())));
        DriverOrders.standing(frame, train)
                .filter(report -> DrawingUp.facesWrongWay(frame, report))
                .ifPresent(report -> add(
                        incident,
                        new Instruct(
                                train, Instruction.PROCEED, report.direction().opposite(), null)));
        Direction agreed = DriverOrders.agreedWay(frame, train).orElse(null);
        Direction facing = incident == null ? null : incident.facing(train).orElse(null);
        if (incident == null || facing == null || incident.section().isWorked(requireNonNullElse(agreed, facing))) {
            add(incident, Instruct.of(train, Instruction.PROCEED));
        }
        if (incident == null
                || facing == null
                || DriverOrders.allowingReturn(frame, train).isEmpty()) {
            return;
        }
        Section section = incident.section();
        Direction back = agreed != null ? agreed : section.isWorked(facing) ? facing.opposite() : facing;
        if (agreed == null && section.isWorked(facing.opposite())) {
            add(incident, new Instruct(train, Instruction.PROCEED, facing.opposite(), null));
        }
        if (!section.isWorked(back)) {
            SectionEnds.entries(frame, section).stream()
                    .filter(route -> frame.areCalled(route.points()))
                    .forEach(route -> add(incident, new SetBack(train, route.entry())));
        }
    }
}
