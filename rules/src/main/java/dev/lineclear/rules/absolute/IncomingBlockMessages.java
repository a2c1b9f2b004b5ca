package dev.lineclear.rules.absolute;

import static dev.lineclear.rules.AbsoluteBlockRules.ABX_CANCELLING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_ENTERING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OFFER;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_ONE_TRAIN;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OUT_OF_SECTION;

import dev.lineclear.model.Rule;
import dev.lineclear.model.event.BlockEvent.Accepted;
import dev.lineclear.model.event.BlockEvent.Cancelled;
import dev.lineclear.model.event.BlockEvent.CommutatorTurned;
import dev.lineclear.model.event.BlockEvent.Offered;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.BlockEvent.Redescribed;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.BlockEvent.TrainOutOfSection;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.rules.absolute.Instrument.Stage;
import dev.lineclear.rules.procedure.Clause;
import java.util.List;
import java.util.function.Supplier;

/** What a box does when it hears about a section, from the other box or from its own interlocking. */
final class IncomingBlockMessages {
    private static final Dispatch<SectionEnd, Decision> FROM_OTHER_BOX = new Dispatch<SectionEnd, Decision>()
            .on(Offered.class, IncomingBlockMessages::offered)
            .on(
                    Accepted.class,
                    (end, accepted) -> ifNew(end, accepted, Stage.ACCEPTED, () -> entered(accepted, AB_ONE_TRAIN)))
            .on(
                    TrainEntering.class,
                    (end, entering) -> ifNew(
                            end,
                            entering,
                            Stage.ENTERED,
                            () -> end.isInRear()
                                    ? entered(entering, AB_ENTERING)
                                    : BoxInAdvance.heardEntering(end, entering)))
            .on(
                    TrainOutOfSection.class,
                    (end, out) -> ifNew(end, out, Stage.OUT, () -> entered(out, AB_OUT_OF_SECTION)))
            .on(
                    Cancelled.class,
                    (end, cancelled) -> ifNew(
                            end,
                            cancelled,
                            Stage.CANCELLED,
                            () -> end.isInRear()
                                    ? entered(cancelled, ABX_CANCELLING)
                                    : BoxInAdvance.heardCancelling(end, cancelled)))
            .on(
                    Redescribed.class,
                    (end, corrected) -> end.instrument().concerns(corrected.movement())
                            ? Decision.done(end.tellInterlocking(corrected, Clause.MISDESCRIBED.in(end.section())))
                            : Decision.NOTHING)
            .on(CommutatorTurned.class, BoxInRear::repeaterMoved);

    private IncomingBlockMessages() {}

    static Decision fromOtherBox(SectionEnd end, Event event) {
        return FROM_OTHER_BOX.apply(end, event, Decision.NOTHING);
    }

    /** An offer that is repeated can cross with its acceptance, and then it is old news. */
    private static Decision offered(SectionEnd end, Offered offered) {
        return end.instrument().hasReached(Stage.ACCEPTED) ? Decision.NOTHING : entered(offered, AB_OFFER);
    }

    /** A message can come twice, once rung and once whole. It is entered once. */
    private static Decision ifNew(SectionEnd end, MovementEvent message, Stage stage, Supplier<Decision> heard) {
        return end.instrument().concerns(message.movement())
                        && !end.instrument().hasReached(stage)
                ? heard.get()
                : Decision.NOTHING;
    }

    private static Decision entered(Event message, Rule rule) {
        return Decision.done(Effect.log(message, rule));
    }

    static Decision fromInterlocking(SectionEnd end, MovementEvent answer, boolean overdue) {
        Instrument.Asking asking = end.instrument().asking();
        return asking == null
                ? Decision.NOTHING
                : end.answered(asking.question(), answer, () -> agreed(end, answer.movement(), asking, overdue));
    }

    private static Decision agreed(SectionEnd end, Movement train, Instrument.Asking asking, boolean overdue) {
        boolean stillWanted = end.instrument().concerns(train);
        List<Effect> undo = asking.question() == Question.LOCK_CLEARING_POINT
                ? List.of(BoxInAdvance.giveUpClearingPoint(end, train))
                : List.of();
        if (overdue) {
            return Decision.expired(undo);
        }
        if (!stillWanted) {
            return Decision.refused(ABX_CANCELLING, train.words() + " is no longer on offer or in the section")
                    .after(undo);
        }
        return switch (asking.question()) {
            case LOCK_CLEARING_POINT -> BoxInAdvance.clearingPointLocked(end, train, asking.by());
            case PROVE_ARRIVAL -> BoxInAdvance.arrivalProved(end, asking.by());
            case SURRENDER_RELEASE, RECLAIM_RELEASE -> BoxInRear.releaseSurrendered(end, asking.by());
        };
    }
}
