package dev.lineclear.rules.tokenless;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.TokenlessRules.TS5_IN_SECTION;
import static dev.lineclear.rules.TokenlessRules.TS5_NOT_PROCEEDING;
import static dev.lineclear.rules.TokenlessRules.TS5_OFFER;
import static dev.lineclear.rules.TokenlessRules.TS5_ONE_TRAIN;

import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.Cancel;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.event.BlockEvent.Accepted;
import dev.lineclear.model.event.BlockEvent.Cancelled;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.NotAccepted;
import dev.lineclear.model.event.BlockEvent.Offered;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.BlockEvent.SectionSignalReleased;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.InterlockingEvent.SignalPassed;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.tokenless.Indicator.Shows;
import java.util.List;

/** What happens at the box that sends the train. */
final class Sending {
    private Sending() {}

    /** An end can offer only with its own switch at normal, so two ends that offer at once are both turned down. */
    static Decision offer(SingleLineEnd end, Offer offer) {
        Indicator indicator = end.indicator();
        return require(indicator.shows() == Shows.NORMAL, TS5_ONE_TRAIN, end::shows)
                .also(TS5_OFFER)
                .and(!indicator.offering(), TS5_ONE_TRAIN, () -> end.other() + " has yet to answer the last offer")
                .and(
                        indicator.acceptance() == Acceptance.NORMAL && indicator.asking() == null,
                        TS5_OFFER,
                        () -> "put your own acceptance switch for " + end.id() + " to normal first")
                .then(() -> Decision.waitingOn(end.tellOther(
                        new Offered(end.id(), end.next(offer.train(), end.box()), Medium.INSTRUMENT), TS5_OFFER)));
    }

    static Decision accepted(SingleLineEnd end, Accepted accepted, boolean overdue) {
        Effect shown = Effect.log(accepted, TS5_OFFER, TS5_ONE_TRAIN);
        // The signal was never released, so the train can be cancelled without asking the interlocking.
        return overdue
                ? Decision.expired(List.of(
                        shown,
                        end.tellOther(
                                new Cancelled(end.id(), accepted.movement(), Medium.INSTRUMENT), TS5_NOT_PROCEEDING)))
                : Decision.done(
                        shown,
                        end.tellInterlocking(new SectionSignalReleased(end.id(), accepted.movement()), TS5_OFFER));
    }

    static Decision notAccepted(SingleLineEnd end, NotAccepted answer) {
        return Decision.refused(answer.refusal()).after(List.of(Effect.log(answer)));
    }

    static Decision signalPassed(SingleLineEnd end, SignalPassed passed) {
        return Decision.done(
                end.tellOther(new TrainEntering(end.id(), passed.movement(), Medium.INSTRUMENT), TS5_IN_SECTION));
    }

    static Decision cancel(SingleLineEnd end, Cancel cancel) {
        return hasTrainToCancel(end, end.train())
                .then(() -> end.ask(
                        cancel.disownsTrain() ? Question.RECLAIM_RELEASE : Question.SURRENDER_RELEASE,
                        end.train(),
                        TS5_NOT_PROCEEDING));
    }

    static Decision releaseSurrendered(SingleLineEnd end, Movement train) {
        return hasTrainToCancel(end, train)
                .then(end.tellOther(new Cancelled(end.id(), end.train(), Medium.TELEPHONE), TS5_NOT_PROCEEDING));
    }

    private static Guards hasTrainToCancel(SingleLineEnd end, Movement train) {
        return require(
                end.concerns(train) && end.isSending() && !end.indicator().cancelled(),
                TS5_NOT_PROCEEDING,
                () -> end.shows() + ", and no train of yours is waiting to go");
    }
}
