package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Indication;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.command.BlockCommand.TurnCommutator;
import dev.lineclear.model.command.InterlockingCommand.WindWelwynRelease;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.layout.Section;
import dev.lineclear.rules.absolute.AbsoluteBlockState;
import dev.lineclear.rules.absolute.Attention;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.absolute.Instrument.Stage;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works a box's absolute block sections, on the bells and commutators as a signaller would. */
final class BellWork {
    private final BoxWork work;
    private final Panorama view;
    private final Frame frame;
    private final BellCodes codes;
    private final AbsoluteBlockState shelf;
    private final Predicate<Move> isTimeToRingAgain;

    BellWork(BoxWork work, Predicate<Move> isTimeToRingAgain) {
        this.work = work;
        this.isTimeToRingAgain = isTimeToRingAgain;
        view = work.view();
        frame = work.frame();
        codes = view.layout().bells();
        shelf = view.block(work.box()).absoluteBlock();
    }

    /** Everything but sending a train on: answering, turning commutators, and reporting trains in and out. */
    void attend(Section section) {
        BoxId other = section.across(work.box());
        Instrument instrument = shelf.instrument(section.id());
        if (shelf.bell(other).called()) {
            repeat(other, codes.codeOf(BellCodes.Signal.CALL_ATTENTION));
        }
        if (instrument.stage() == Stage.IDLE || instrument.asking() != null) {
            return;
        }
        if (section.towards(work.box()).isPresent()) {
            inAdvance(section, other, instrument);
        } else {
            inRear(section, other, instrument);
        }
    }

    private void inAdvance(Section section, BoxId rear, Instrument instrument) {
        Indication due = switch (instrument.stage()) {
            case ACCEPTED -> Indication.LINE_CLEAR;
            case ENTERED -> Indication.TRAIN_ON_LINE;
            case IDLE, OFFERED, OUT, CANCELLED -> Indication.NORMAL;
        };
        if (instrument.awaitsRepetitionOf(BellMeaning.CANCELLING)) {
            repeat(rear, codes.codeOf(BellCodes.Signal.CANCELLING));
        } else if (instrument.awaitsRepetitionOf(BellMeaning.TRAIN_ENTERING)) {
            repeat(rear, codes.codeOf(BellCodes.Signal.TRAIN_ENTERING));
        } else if (instrument.position() != due) {
            work.give(new TurnCommutator(section.id(), due));
        } else if (instrument.stage() == Stage.OFFERED) {
            accept(section, rear, instrument);
        } else if (instrument.stage() == Stage.ENTERED
                && !instrument.rung().contains(BellMeaning.TRAIN_OUT_OF_SECTION)
                && ClearingPoints.hasArrived(frame, section.id()).met()
                && hasSeenTailLamp(section)) {
            send(rear, codes.codeOf(BellCodes.Signal.TRAIN_OUT_OF_SECTION), null)
                    .ifPresent(work::give);
        }
    }

    /** Track circuits can be wrong, so the signaller also looks out of the window. */
    private boolean hasSeenTailLamp(Section section) {
        return view.world().trains().stream()
                .flatMap(train -> train.body().path().stream())
                .noneMatch(heading -> section.tracks().contains(heading.track()));
    }

    private void accept(Section section, BoxId rear, Instrument instrument) {
        InterlockingState.Welwyn welwyn = frame.state().welwyn().get(section.id());
        if (welwyn != null && welwyn.releasedAt() == null) {
            work.give(new WindWelwynRelease(section.id()));
        } else if (!ClearingPoints.canLock(frame, section.id()).met()) {
            work.pointsFor(ClearingPoints.asPointsLie(frame, section.only()).points())
                    .ifPresent(work::give);
        } else if (view.block(rear).signaller() == null || work.regulator().isClear()) {
            work.give(
                    instrument.awaitsRepetitionOf(BellMeaning.IS_LINE_CLEAR)
                            ? new Ring(rear, instrument.train().code(), null, true, null)
                            : new Accept(section.id()));
        }
    }

    private void inRear(Section section, BoxId advance, Instrument instrument) {
        ReleaseStage release = view.releaseStage(work.box(), section.id(), instrument.train());
        if (instrument.awaitsRepetitionOf(BellMeaning.TRAIN_OUT_OF_SECTION)) {
            repeat(advance, codes.codeOf(BellCodes.Signal.TRAIN_OUT_OF_SECTION));
        } else if (release == ReleaseStage.USED) {
            if (instrument.stage() == Stage.ACCEPTED && !instrument.rung().contains(BellMeaning.TRAIN_ENTERING)) {
                work.give(new Ring(advance, codes.codeOf(BellCodes.Signal.TRAIN_ENTERING), null, false, null));
            }
        } else if (release != null
                && release != ReleaseStage.GIVEN
                && frame.lockedRoutes().stream().noneMatch(route -> section.id().equals(route.section()))) {
            // The Line Clear is spent and no train went, as when a signal has been put back.
            cancel(advance, instrument);
        }
    }

    /** Gets one of the trains that want a section into it: the one already offered, or else the nearest. */
    void sendOn(Section section, List<Want> wants) {
        BoxId advance = section.across(work.box());
        Instrument instrument = shelf.instrument(section.id());
        Optional<Movement> waiting = view.waitingToEnter(work.box(), section.id());
        Optional<Want> offered = waiting.flatMap(
                movement -> wants.stream().filter(want -> want.isFor(movement)).findFirst());
        if (instrument.withdrawn() || instrument.asking() != null) {
            return;
        }
        if (offered.isPresent() && instrument.stage() == Stage.OFFERED) {
            Ring again = new Ring(
                    advance, instrument.train().code(), instrument.train().train(), false, null);
            if (isTimeToRingAgain.test(Move.of(work.box(), again))) {
                send(advance, again.code(), again.train()).ifPresent(work::give);
            }
        } else if (offered.isPresent()) {
            if (view.releaseStage(work.box(), section.id(), instrument.train()) == ReleaseStage.GIVEN) {
                work.clear(offered.get());
            }
        } else if (instrument.stage() == Stage.IDLE || instrument.stage() == Stage.OFFERED) {
            for (Want want : wants) {
                BellCode code = want.headcode() == null
                        ? codes.codeOf(BellCodes.Signal.CLASS_2)
                        : codes.offerOf(want.headcode());
                send(advance, code, want.headcode()).ifPresent(ring -> work.grant(want, ring));
            }
        } else if (waiting.isPresent()
                && view.releaseStage(work.box(), section.id(), instrument.train()) == ReleaseStage.GIVEN
                && view.world().trains().stream()
                        .noneMatch(train ->
                                train.headcode().equals(instrument.train().train()))) {
            cancel(advance, instrument);
        }
    }

    private void cancel(BoxId advance, Instrument instrument) {
        if (instrument.stage().compareTo(Stage.OUT) < 0 && !instrument.rung().contains(BellMeaning.CANCELLING)) {
            send(advance, codes.codeOf(BellCodes.Signal.CANCELLING), null).ifPresent(work::give);
        }
    }

    /** The next ring towards sending a signal: call attention, or the signal itself once that is answered. */
    private Optional<Ring> send(BoxId to, BellCode code, @Nullable Headcode train) {
        Attention attention = shelf.bell(to);
        if (attention.held()) {
            return Optional.of(new Ring(to, code, train, false, null));
        }
        return Optional.of(new Ring(to, codes.codeOf(BellCodes.Signal.CALL_ATTENTION), null, false, null))
                .filter(call -> attention.ours() != Attention.Ours.CALLING
                        || isTimeToRingAgain.test(Move.of(work.box(), call)));
    }

    private void repeat(BoxId to, BellCode code) {
        work.give(new Ring(to, code, null, true, null));
    }
}
