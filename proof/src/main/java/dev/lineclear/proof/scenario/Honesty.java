package dev.lineclear.proof.scenario;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.command.BlockCommand.SendOutOfSection;
import dev.lineclear.model.command.BlockCommand.TakeStaff;
import dev.lineclear.model.command.InterlockingCommand.Radio;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.ProcedureCommand.ConfirmClear;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import dev.lineclear.simulator.world.WorldState;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps false statements out of the commands that a scenario only tries. A signaller who only tries a command may give
 * it at any moment, but says nothing that is false in the world.
 */
public final class Honesty {
    /** Ending one of these says nothing about where the trains are. */
    private static final Set<IncidentKind> ENDED_WITHOUT_CLAIM = EnumSet.of(
            IncidentKind.TAIL_LAMP_OUT,
            IncidentKind.ASSISTED_TRAIN,
            IncidentKind.RESTRICTED_ACCEPTANCE,
            IncidentKind.STOP_IN_SECTION,
            IncidentKind.CAUTION_NEXT_TRAIN,
            IncidentKind.CAUTION_IN_TUNNEL,
            IncidentKind.EQUIPMENT_FAILED,
            IncidentKind.BELLS_FAILED,
            IncidentKind.DESCRIBER_FAILED,
            IncidentKind.UNKNOWN_TRAIN,
            IncidentKind.OVERRUN,
            IncidentKind.TRAIN_LOST,
            IncidentKind.TRACK_CIRCUIT_FAILED,
            IncidentKind.COMMUNICATION_LOST);

    /** Agreeing to one of these is only consent. */
    private static final Set<IncidentKind> AGREED_WITHOUT_CLAIM = EnumSet.of(
            IncidentKind.SHUNT,
            IncidentKind.BLOCKING_BACK_INSIDE,
            IncidentKind.BLOCKING_BACK_OUTSIDE,
            IncidentKind.RESTRICTED_ACCEPTANCE);

    private Honesty() {}

    /** Nothing, if there is no honest way to give it. */
    static Optional<Actions.Action> of(Actions.Action action, ScenarioContext context) {
        return isFalse(action, context) ? Optional.empty() : Optional.of(withoutFalseClaims(action, context));
    }

    private static boolean isFalse(Actions.Action action, ScenarioContext context) {
        Command command = action.command();
        if (command instanceof TakeStep step) {
            return saysSectionIsClear(step) && !isEmpty(step.section(), context);
        }
        if (command instanceof WorkPermit work) {
            return work.action() == PermitAction.TRAIN_OUT
                    ? !isOut(work, context)
                    : Boolean.TRUE.equals(work.seenClear()) && isOnFailedTrack(action.box(), context);
        }
        if (command instanceof Declare declare) {
            return takesTrainForPortion(declare, context);
        }
        if (command instanceof ConfirmClear confirm) {
            return hidesTrain(action.box(), confirm.trackCircuit(), context);
        }
        if (command instanceof Ring ring) {
            return isFalse(action.box(), ring, context);
        }
        if (command instanceof ReportLineside outside) {
            return isFalse(outside.report(), context.world());
        }
        return command instanceof Radio radio && !isTrue(radio, context);
    }

    /** It says that what is in the section is vehicles, when it is another train. */
    private static boolean takesTrainForPortion(Declare declare, ScenarioContext context) {
        return declare.incident() == IncidentKind.PORTION_LEFT
                && trainsIn(declare.section(), context)
                        .noneMatch(train -> train.condition().has(Trouble.DRIVERLESS))
                && trainsIn(declare.section(), context)
                        .anyMatch(train -> !train.headcode().equals(declare.train()));
    }

    /** It says that no train is on the track circuit, or on any other of the box's that fails to show it. */
    private static boolean hidesTrain(BoxId box, CircuitId confirmed, ScenarioContext context) {
        return context.world().trains().stream()
                .flatMap(train -> train.body().path().stream())
                .map(heading -> context.layout().graph().track(heading).circuit())
                .anyMatch(circuit -> circuit != null
                        && (circuit.equals(confirmed)
                                || (context.layout().circuit(circuit).box().equals(box)
                                        && !showsTrain(context.interlocking(box), circuit))));
    }

    private static boolean isOnFailedTrack(BoxId box, ScenarioContext context) {
        return context.world().trains().stream()
                .flatMap(train -> train.body().path().stream())
                .map(heading -> context.layout().graph().track(heading).circuit())
                .anyMatch(circuit -> circuit != null && TrackOccupation.hasFailed(context.frame(box), circuit));
    }

    private static boolean showsTrain(InterlockingState box, CircuitId circuit) {
        InterlockingState.Occupied shown = box.occupied().get(circuit);
        return shown != null && shown.clearAt() == null && shown.cause() != Cause.LOST_TRAIN;
    }

    private static boolean saysSectionIsClear(TakeStep step) {
        return step.step() == Step.TRAIN_ARRIVED
                || (step.step() == Step.END && !ENDED_WITHOUT_CLAIM.contains(step.incident()))
                || (step.step() == Step.AGREE && !AGREED_WITHOUT_CLAIM.contains(step.incident()));
    }

    /** Another train may be in the section with a driver of its own, but no portion may. */
    private static boolean isOut(WorkPermit work, ScenarioContext context) {
        return trainsIn(work.section(), context)
                .noneMatch(train -> work.train() == null
                        || train.headcode().equals(work.train())
                        || (Boolean.TRUE.equals(work.tailLamp())
                                && train.condition().has(Trouble.DRIVERLESS)
                                && isIncomplete(work.train(), context)));
    }

    private static boolean isIncomplete(Headcode headcode, ScenarioContext context) {
        return context.world().trains().stream()
                .anyMatch(train ->
                        train.headcode().equals(headcode) && train.condition().has(Trouble.INCOMPLETE));
    }

    /** During an incident, two of the bell signals say that the section is clear. */
    private static boolean isFalse(BoxId box, Ring ring, ScenarioContext context) {
        return context.layout()
                        .bells()
                        .signalOf(ring.code())
                        .map(BellCodes.Signal::meaning)
                        .filter(meaning ->
                                meaning == BellMeaning.TRAIN_OUT_OF_SECTION || meaning == BellMeaning.SHUNT_WITHDRAWN)
                        .isPresent()
                && context.layout().sectionsAt(box).stream()
                        .anyMatch(section -> section.touches(ring.to())
                                && context.block(box).notice(section.id()).isPresent()
                                && !isEmpty(section.id(), context));
    }

    /** A track circuit may show anything, as the rules must survive that. Points and signals are proved, or not reported. */
    private static boolean isFalse(LinesideReport report, WorldState world) {
        return report.signalsAtDanger().keySet().stream().anyMatch(world.signals()::containsKey)
                || report.points().entrySet().stream().anyMatch(points -> {
                    WorldState.Blades blades = world.blades(points.getKey());
                    return points.getValue() != LinesideReport.Detection.NONE
                            && (blades.movingUntil() != null
                                    || points.getValue() != LinesideReport.Detection.of(blades.lie()));
                });
    }

    /** It is what a train of that headcode could truly say. */
    private static boolean isTrue(Radio radio, ScenarioContext context) {
        List<Train> trains = context.world().trains().stream()
                .filter(train -> train.cab().contact() != null
                        && (train.headcode().equals(radio.train()) || Objects.equals(radio.trainId(), train.id())))
                .toList();
        if (trains.stream()
                .anyMatch(train ->
                        !train.headcode().equals(radio.train()) || !Objects.equals(radio.trainId(), train.id()))) {
            // It speaks for a simulated train under some other identity.
            return false;
        }
        Predicate<Train> holdsAuthority =
                train -> train.cab().authority().mayPass().contains(radio.signal());
        return switch (radio.says()) {
            case END -> trains.isEmpty();
            case SHORTENING_AGREED -> trains.stream().noneMatch(holdsAuthority);
            case SHORTENING_DECLINED -> trains.stream().anyMatch(holdsAuthority);
            case POSITION, REQUEST, OWN_AUTHORITY ->
                trains.stream()
                        .anyMatch(train ->
                                requireNonNull(train.cab().contact()).at().equals(radio.signal()));
        };
    }

    private static Actions.Action withoutFalseClaims(Actions.Action action, ScenarioContext context) {
        Command command = action.command();
        if (command instanceof Ring ring) {
            boolean arrived = context.layout().sectionsAt(action.box()).stream()
                    .filter(section -> section.first().rear().equals(ring.to()))
                    .allMatch(section -> isEmpty(section.id(), context));
            return arrived
                    ? action
                    : new Actions.Action(
                            action.box(), new Ring(ring.to(), ring.code(), ring.train(), ring.repeat(), false));
        }
        if (!(command instanceof BlockCommand.OnSection about) || isEmpty(about.section(), context)) {
            return action;
        }
        return new Actions.Action(
                action.box(),
                new Dispatch<SectionId, Command>()
                        .on(SendOutOfSection.class, (id, out) -> new SendOutOfSection(id, false))
                        .on(SendArrived.class, (id, arrived) -> new SendArrived(id, false))
                        .on(TakeStaff.class, (id, take) -> new TakeStaff(id, false))
                        .on(Cancel.class, (id, cancel) -> new Cancel(id, null))
                        .apply(about.section(), command, command));
    }

    /** The track that a step of a procedure says has no train on it: the section, and every route into it. */
    public static Set<TrackId> saidToBeEmpty(Command command, Layout layout) {
        SectionId section = command instanceof TakeStep step && saysSectionIsClear(step)
                ? step.section()
                : command instanceof WorkPermit work && work.action() == PermitAction.TRAIN_OUT ? work.section() : null;
        return section == null
                ? Set.of()
                : waysInto(section, layout).map(Heading::track).collect(Collectors.toSet());
    }

    private static Stream<Heading> waysInto(SectionId section, Layout layout) {
        return layout.routesInto(layout.section(section)).stream().flatMap(route -> route.path().stream());
    }

    private static boolean isEmpty(SectionId section, ScenarioContext context) {
        return trainsIn(section, context).findAny().isEmpty();
    }

    /** Those that are in a section, or have passed a signal that leads into it, or are setting back into it. */
    private static Stream<Train> trainsIn(SectionId id, ScenarioContext context) {
        List<TrackId> tracks = context.layout().section(id).tracks();
        Set<Heading> waysIn = waysInto(id, context.layout()).collect(Collectors.toSet());
        return context.world().trains().stream()
                .filter(train -> train.body().path().stream()
                                .anyMatch(heading -> tracks.contains(heading.track()) || waysIn.contains(heading))
                        || train.errands().stream()
                                .anyMatch(errand -> errand.is(Instruction.SET_BACK)
                                        && id.equals(errand.told().section())));
    }
}
