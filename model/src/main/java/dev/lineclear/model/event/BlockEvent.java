package dev.lineclear.model.event;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Indication;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Refusal;
import org.jspecify.annotations.Nullable;

/** Events of a box's block working. A message between boxes is entered at both, under the same type. */
public sealed interface BlockEvent extends Event {
    /** How a block message went: rung, sent whole, or by the equipment itself. */
    enum Medium {
        BELL,
        TELEPHONE,
        INSTRUMENT
    }

    /** What a box asks of its own interlocking before it answers the signaller. */
    enum Question {
        LOCK_CLEARING_POINT,
        PROVE_ARRIVAL,
        SURRENDER_RELEASE,
        /** The same, on the signaller's word that what seemed to use the release was no train. */
        RECLAIM_RELEASE;

        public boolean takesReleaseBack() {
            return this == SURRENDER_RELEASE || this == RECLAIM_RELEASE;
        }
    }

    /**
     * One box rang another.
     *
     * @param repeat it answers the other box's signal
     * @param section the section that the signal is about; call attention has none
     */
    @Named("bell")
    record BellRung(
            BoxId from,
            BoxId to,
            BellCode code,
            BellMeaning meaning,
            boolean repeat,
            @Nullable SectionId section) implements BlockEvent {}

    @Named("offer")
    record Offered(SectionId section, Movement movement, Medium by) implements BlockEvent, MovementEvent {}

    @Named("accept")
    record Accepted(SectionId section, Movement movement, Medium by) implements BlockEvent, MovementEvent {}

    @Named("train-entering")
    record TrainEntering(SectionId section, Movement movement, Medium by) implements BlockEvent, MovementEvent {}

    @Named("train-out-of-section")
    record TrainOutOfSection(SectionId section, Movement movement, Medium by) implements BlockEvent, MovementEvent {}

    @Named("cancelling")
    record Cancelled(SectionId section, Movement movement, Medium by) implements BlockEvent, MovementEvent {}

    /** The commutator was turned; at the box in rear, its repeater moved. */
    @Named("commutator")
    record CommutatorTurned(SectionId section, Movement movement, Indication position)
            implements BlockEvent, MovementEvent {}

    @Named("interlocking-asked")
    record InterlockingAsked(SectionId section, Movement movement, Question question, Medium by)
            implements BlockEvent, MovementEvent {}

    @Named("interlocking-answered")
    record InterlockingAnswered(SectionId section, Movement movement, Question question, boolean agreed)
            implements BlockEvent, MovementEvent {}

    /** The box lets its interlocking clear a signal into the section, once. */
    @Named("section-signal-released")
    record SectionSignalReleased(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    @Named("release-withdrawn")
    record ReleaseWithdrawn(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    /** The box no longer needs the clearing point held. */
    @Named("clearing-point-given-up")
    record ClearingPointGivenUp(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    /** A tokenless section's acceptance switch was turned. At accept, it waits for the movement given. */
    @Named("acceptance-switch")
    record SwitchTurned(SectionId section, Movement movement, BlockCommand.Acceptance position)
            implements BlockEvent, MovementEvent {}

    @Named("not-accepted")
    record NotAccepted(SectionId section, Movement movement, Refusal refusal) implements BlockEvent, MovementEvent {}

    @Named("reason-given")
    record ReasonGiven(SectionId section, Movement movement, String text) implements BlockEvent, MovementEvent {}

    /** The box tells its interlocking which train the clearing point is now being held for. */
    @Named("train-expected")
    record TrainExpected(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    @Named("train-arrived")
    record TrainArrived(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    /** A cancelled train's indicator has gone back to normal. */
    @Named("indicator-normal")
    record IndicatorNormal(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    @Named("staff-handed")
    record StaffHanded(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    @Named("staff-taken")
    record StaffTaken(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    /**
     * A call between two boxes, or between a box and the driver of a {@code train}, who is then the end that is absent.
     *
     * @param reply it comes back on a call that the box made, so it need not be answered
     */
    @Named("telephone")
    record Telephoned(
            @Nullable BoxId from,
            @Nullable BoxId to,
            @Nullable Headcode train,
            String text,
            @Nullable Boolean reply) implements BlockEvent {
        public Telephoned(@Nullable BoxId from, @Nullable BoxId to, @Nullable Headcode train, String text) {
            this(from, to, train, text, null);
        }
    }

    /** The signaller has answered the call {@code from} a box, or from the driver of a {@code train}. */
    @Named("call-answered")
    record CallAnswered(@Nullable BoxId from, @Nullable Headcode train) implements BlockEvent {}

    @Named("sign-on")
    record SignedOn(
            String signaller,
            @Nullable Boolean whileConnected,
            @Nullable String signallerId) implements BlockEvent {
        public SignedOn(String signaller, @Nullable Boolean whileConnected) {
            this(signaller, whileConnected, null);
        }
    }

    @Named("sign-off")
    record SignedOff(String signaller) implements BlockEvent {}

    @Named("correction")
    record Corrected(NodeId node, long sequence, String text) implements BlockEvent {}

    @Named("redescribed")
    record Redescribed(SectionId section, Movement movement) implements BlockEvent, MovementEvent {}

    @Named("staff-lent")
    record StaffLent(SectionId section, Movement movement, String to) implements BlockEvent, MovementEvent {}

    /** A train is in the section on its way here, and is overdue if it has not been cleared by {@code due}. */
    @Named("train-awaited")
    record TrainAwaited(SectionId section, long number, RailwayTime due) implements BlockEvent {}

    @Named("train-overdue")
    record TrainOverdue(
            SectionId section, long number, @Nullable Headcode train) implements BlockEvent {}

    /** A box has closed, or has opened. It is entered there and at each neighbour. */
    @Named("box-closed")
    record BoxClosed(BoxId box, boolean closed) implements BlockEvent {}

    /** A box that is switched out has passed on the entry of the train in this section. */
    @Named("passed-through")
    record PassedThrough(SectionId section, long number) implements BlockEvent {}
}
