package dev.lineclear.proof.internal.recovery;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Indication;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.event.InterlockingEvent.Collared;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.ProcedureEvent.ApproachRestricted;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.StaffAway;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Event;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.NextSteps;
import dev.lineclear.rules.procedure.NextSteps.NextStep;
import dev.lineclear.rules.tokenless.Indicator;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that stands between a railway and normal working with no train on it, in words. */
final class UnfinishedWork {
    private final Railway railway;
    private final List<String> found = new ArrayList<>();

    private UnfinishedWork(Railway railway) {
        this.railway = railway;
    }

    static List<String> of(Railway railway) {
        UnfinishedWork left = new UnfinishedWork(railway);
        railway.world().trains().forEach(train -> left.found.add(describe(train)));
        railway.world().staffs().forEach((section, train) -> left.found.add(train + " has the staff for " + section));
        for (Box box : railway.layout().boxes()) {
            left.procedures(railway.frame(box.id()));
            left.locks(railway.frame(box.id()));
            railway.layout().sectionsAt(box.id()).stream()
                    .filter(section -> !isAtRest(railway, box.id(), section))
                    .forEach(section -> left.found.add(section.id() + " is not at rest at " + box.id()));
        }
        return left.found;
    }

    /** Why each open incident, and each train that is held, cannot be taken further. */
    static List<String> refusedSteps(Railway railway) {
        List<String> refused = new ArrayList<>();
        for (Box box : railway.layout().boxes()) {
            for (NextStep step : NextSteps.at(railway.frame(box.id()))) {
                if (step.refusal() != null) {
                    refused.add(box.id() + " is refused: " + step.refusal().detail());
                }
            }
        }
        for (Train train : railway.world().trains()) {
            Signal signal = railway.layout().graph().stopSignalAt(train.body().front());
            if (signal != null) {
                RouteSetting.canSet(
                                railway.frame(signal.box()),
                                railway.layout().routesFrom(signal.id()).get(0))
                        .refusal()
                        .ifPresent(why -> refused.add(signal.id() + " cannot clear: " + why.detail()));
            }
        }
        return refused.stream().distinct().toList();
    }

    private static String describe(Train train) {
        Heading front = train.body().front();
        return train.headcode() + " is on "
                + train.body().path().stream()
                        .map(heading -> heading.track().text())
                        .collect(joining(" and "))
                + " facing " + Words.of(front.direction()) + (train.wrecked() ? ", wrecked" : "")
                + train.condition().troubles().stream()
                        .map(trouble -> ", " + Words.of(trouble))
                        .collect(joining())
                + train.errands().stream()
                        .map(errand -> ", told to " + Words.of(errand.told().instruction()) + " by "
                                + errand.told().from())
                        .distinct()
                        .sorted()
                        .collect(joining());
    }

    private void note(boolean wrong, Frame frame, String what) {
        if (wrong) {
            found.add(frame.box() + " " + what);
        }
    }

    private void procedures(Frame frame) {
        note(railway.block(frame.box()).isClosed(frame.box()), frame, "is closed");
        for (Event entry : frame.reminders().entries()) {
            if (entry instanceof IncidentOpened opened) {
                note(true, frame, "has " + Words.of(opened.kind()) + " open on " + opened.section());
            } else if (entry instanceof Permit permit) {
                note(
                        true,
                        frame,
                        "has a permit for " + permit.train() + " " + Words.of(permit.stage()) + " on "
                                + permit.section());
            } else if (entry instanceof DriverInstructed told) {
                // A caution holds nothing, and lapses when the next train goes in.
                note(
                        told.instruction() != Instruction.CAUTION,
                        frame,
                        "has told " + told.train() + " to " + Words.of(told.instruction()));
            } else if (entry instanceof Overrun overrun) {
                note(true, frame, "keeps the track beyond " + overrun.signal() + " for " + overrun.train());
            } else if (entry instanceof StaffAway staff) {
                note(true, frame, "has lent the staff for " + staff.section());
            } else if (entry instanceof ApproachRestricted restricted) {
                note(true, frame, "has the approach over " + restricted.section() + " restricted");
            } else if (entry instanceof Collared) {
                note(true, frame, "has a collar on");
            } else if (entry instanceof CalledOn called) {
                note(true, frame, "has called " + called.train() + " on to " + called.trackCircuit());
            }
        }
    }

    private void locks(Frame frame) {
        InterlockingState state = frame.state();
        Layout layout = frame.layout();
        state.occupied().keySet().forEach(circuit -> note(true, frame, "does not show " + circuit + " clear"));
        state.descriptions().forEach((berth, train) -> note(true, frame, "describes " + train + " on " + berth));
        state.sessions().keySet().forEach(train -> note(true, frame, "is in touch with " + train));
        state.welwyn().keySet().forEach(section -> note(true, frame, "has the Welwyn control locked on " + section));
        state.silent().forEach(other -> note(true, frame, "takes " + other + " to be silent"));
        state.points()
                .forEach((points, lie) -> note(
                        lie.released() || !lie.isDetected(lie.called()),
                        frame,
                        "has " + points + " released or not detected"));
        frame.lockedRoutes()
                .forEach(route -> note(
                        !frame.worksAutomatically(layout.signal(route.entry()))
                                || !state.signal(route.entry()).off(),
                        frame,
                        "has " + route.id() + " locked"));
        state.overlaps()
                .forEach((signal, lock) -> note(
                        !state.routes().containsKey(lock.route()),
                        frame,
                        "has the overlap beyond " + signal + " locked"));
        layout.signalsAt(frame.box())
                .forEach(signal -> note(
                        signal.working().isAutomatic() && !frame.worksAutomatically(signal),
                        frame,
                        "holds " + signal.id() + " at danger"));
    }

    /** Whether one end of a section is as it is between trains. A switch at accept and an unused slot are. */
    static boolean isAtRest(Railway railway, BoxId box, Section section) {
        BlockState block = railway.block(box);
        InterlockingState state = railway.frame(box).state();
        InterlockingState.Hold hold = state.holds().get(section.id());
        ReleaseStage release = releaseStage(state, section);
        boolean released = release == ReleaseStage.GIVEN;
        if (block.notice(section.id()).isPresent()
                && Case.in(railway.frame(box), section.id()).isEmpty()) {
            return false;
        }
        return switch (section.method()) {
            case ABSOLUTE_BLOCK -> {
                Instrument instrument = block.absoluteBlock().instrument(section.id());
                yield instrument.stage() == Instrument.Stage.IDLE
                        && instrument.position() == Indication.NORMAL
                        && instrument.asking() == null
                        && hold == null
                        && !released;
            }
            case TOKENLESS_BLOCK -> {
                Indicator indicator = block.tokenless().indicator(section.id());
                yield indicator.shows() == Indicator.Shows.NORMAL
                        && !indicator.offering()
                        && indicator.asking() == null
                        && !released
                        && (hold == null
                                ? indicator.acceptance() == Acceptance.NORMAL
                                : indicator.acceptance() == Acceptance.ACCEPT
                                        && hold.seen().isEmpty());
            }
            case ONE_TRAIN_WORKING -> block.oneTrain().branch(section.id()).isAtRest() && hold == null && !released;
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 ->
                hold == null
                        ? !section.needsSlot()
                                || section.slotted()
                                || section.towards(box).isEmpty()
                        : hold.seen().isEmpty()
                                && isUnused(
                                        railway.frame(section.across(box))
                                                .state()
                                                .releases()
                                                .get(section.id()),
                                        hold);
        };
    }

    private static boolean isUnused(InterlockingState.@Nullable Release release, InterlockingState.Hold slot) {
        return release != null
                && release.movement().number() == slot.movement().number()
                && (release.stage() == ReleaseStage.GIVEN || release.stage() == ReleaseStage.PULLED);
    }

    static @Nullable ReleaseStage releaseStage(InterlockingState state, Section section) {
        InterlockingState.Release release = state.releases().get(section.id());
        return release == null ? null : release.stage();
    }
}
