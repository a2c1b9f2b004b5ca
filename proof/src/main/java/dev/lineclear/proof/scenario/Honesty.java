package dev.lineclear.proof.scenario;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.command.BlockCommand.SendOutOfSection;
import dev.lineclear.model.command.BlockCommand.TakeStaff;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Dispatch;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A signaller who only tries a command may give it at any moment, but does not claim to have seen what he has not. */
public final class Honesty {
    private Honesty() {}

    /** Nothing, if there is no honest way to give it. */
    static Optional<Actions.Action> of(Actions.Action action, Stage stage) {
        return saysWhatIsNotSo(action, stage) ? Optional.empty() : Optional.of(withoutClaims(action, stage));
    }

    private static boolean saysWhatIsNotSo(Actions.Action action, Stage stage) {
        Command command = action.command();
        if (!isEmpty(saidToBeEmpty(command, stage.layout()), stage)) {
            return true;
        }
        if (command instanceof WorkPermit work && work.action() == PermitAction.TRAIN_OUT) {
            return stage.world().trains().stream()
                    .anyMatch(train ->
                            train.cab().authority().toldToPass() != null || train.isTold(Instruction.SET_BACK));
        }
        // During an incident, a bell can stand for one of those.
        return command instanceof Ring ring
                && stage.layout().sectionsAt(action.box()).stream()
                        .anyMatch(section -> section.touches(ring.to())
                                && stage.block(action.box())
                                        .notice(section.id())
                                        .isPresent()
                                && !isEmpty(section.id(), stage));
    }

    private static Actions.Action withoutClaims(Actions.Action action, Stage stage) {
        Command command = action.command();
        if (command instanceof Ring ring) {
            boolean lamp = stage.layout().sectionsAt(action.box()).stream()
                    .filter(section -> section.first().rear().equals(ring.to()))
                    .allMatch(section -> isEmpty(section.id(), stage));
            return new Actions.Action(
                    action.box(), new Ring(ring.to(), ring.code(), ring.train(), ring.repeat(), lamp));
        }
        if (!(command instanceof BlockCommand.OnSection about) || isEmpty(about.section(), stage)) {
            return action;
        }
        SectionId section = about.section();
        return new Actions.Action(
                action.box(),
                new Dispatch<SectionId, Command>()
                        .on(SendOutOfSection.class, (id, out) -> new SendOutOfSection(id, false))
                        .on(SendArrived.class, (id, arrived) -> new SendArrived(id, false))
                        .on(TakeStaff.class, (id, take) -> new TakeStaff(id, false))
                        .on(Cancel.class, (id, cancel) -> new Cancel(id, null))
                        .apply(section, command, command));
    }

    /** The track that a step of a procedure says has no train on it. */
    public static Set<TrackId> saidToBeEmpty(Command command, Layout layout) {
        if (command instanceof TakeStep step
                && (step.step() == Step.END || step.step() == Step.AGREE || step.step() == Step.TRAIN_ARRIVED)) {
            return tracksInto(step.section(), layout);
        }
        return command instanceof WorkPermit work && work.action() == PermitAction.TRAIN_OUT
                ? tracksInto(work.section(), layout)
                : Set.of();
    }

    /** The section, and every route into it. */
    private static Set<TrackId> tracksInto(SectionId id, Layout layout) {
        return layout.routesInto(layout.section(id)).stream()
                .flatMap(route -> route.path().stream())
                .map(Heading::track)
                .collect(Collectors.toSet());
    }

    private static boolean isEmpty(SectionId id, Stage stage) {
        return isEmpty(tracksInto(id, stage.layout()), stage);
    }

    private static boolean isEmpty(Set<TrackId> tracks, Stage stage) {
        return stage.world().trains().stream()
                .flatMap(train -> train.body().path().stream())
                .noneMatch(heading -> tracks.contains(heading.track()));
    }
}
