package dev.lineclear.rules.tokenless;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.TokenlessRules.TS5_ACCEPT;
import static dev.lineclear.rules.TokenlessRules.TS5_ARRIVED;
import static dev.lineclear.rules.TokenlessRules.TS5_IN_SECTION;
import static dev.lineclear.rules.TokenlessRules.TS5_NOT_ACCEPTED;
import static dev.lineclear.rules.TokenlessRules.TS5_NOT_PROCEEDING;
import static dev.lineclear.rules.TokenlessRules.TS5_OFFER;
import static dev.lineclear.rules.TokenlessRules.TS5_ONE_TRAIN;
import static dev.lineclear.rules.TokenlessRules.TS5_SWITCH;

import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.GiveReason;
import dev.lineclear.model.command.BlockCommand.SendArrived;
import dev.lineclear.model.event.BlockEvent.Accepted;
import dev.lineclear.model.event.BlockEvent.Cancelled;
import dev.lineclear.model.event.BlockEvent.ClearingPointGivenUp;
import dev.lineclear.model.event.BlockEvent.IndicatorNormal;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.NotAccepted;
import dev.lineclear.model.event.BlockEvent.Offered;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.BlockEvent.ReasonGiven;
import dev.lineclear.model.event.BlockEvent.SwitchTurned;
import dev.lineclear.model.event.BlockEvent.TrainArrived;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.BlockEvent.TrainExpected;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.ProcedureEvent.SectionRestored;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.tokenless.Indicator.Shows;
import java.util.List;

/** What happens at the box that receives the train. */
final class Receiving {
    private Receiving() {}

    /** At accept, the switch promises a train that has not yet been offered its clearing point. */
    static Decision turnSwitch(SingleLineEnd end, Acceptance position) {
        Indicator indicator = end.indicator();
        if (indicator.acceptance() == position) {
            return Decision.NOTHING;
        }
        if (position == Acceptance.NORMAL) {
            return toNormal(end);
        }
        boolean arriving = indicator.shows() == Shows.TRAIN_IN_SECTION && !end.isSending();
        return require(
                        indicator.shows() == Shows.NORMAL,
                        arriving ? TS5_ARRIVED : TS5_ONE_TRAIN,
                        () -> end.shows() + ", so the switch stays at normal")
                .and(!indicator.offering(), TS5_ONE_TRAIN, () -> "you have offered a train into " + end.id())
                .then(() -> end.ask(Question.LOCK_CLEARING_POINT, end.next(null, null), TS5_ACCEPT));
    }

    static Decision clearingPointLocked(SingleLineEnd end, Movement awaited) {
        return Decision.done(
                Effect.log(new SwitchTurned(end.id(), awaited, Acceptance.ACCEPT), TS5_SWITCH, TS5_ACCEPT));
    }

    /** The switch takes back no acceptance: the clearing point is kept for a train that may still be coming. */
    private static Decision toNormal(SingleLineEnd end) {
        Effect turned = Effect.log(new SwitchTurned(end.id(), end.train(), Acceptance.NORMAL), TS5_SWITCH);
        if (end.indicator().shows() == Shows.NORMAL) {
            return Decision.done(turned, giveUpClearingPoint(end, end.next(null, null)));
        }
        return end.indicator().cancelled() ? restore(end).after(List.of(turned)) : Decision.done(turned);
    }

    static Decision offered(SingleLineEnd end, Offered offer) {
        Indicator indicator = end.indicator();
        Movement train = offer.movement();
        Guards free = require(
                        indicator.shows() == Shows.NORMAL
                                && !indicator.offering()
                                && train.number() == end.train().number() + 1,
                        TS5_ONE_TRAIN,
                        () -> indicator.offering()
                                ? end.box() + " offered a train of its own at the same moment"
                                : end.shows())
                .and(
                        indicator.acceptance() == Acceptance.ACCEPT || indicator.reason() == null,
                        TS5_SWITCH,
                        () -> end.box() + " is keeping trains away: " + indicator.reason())
                .and(
                        indicator.acceptance() == Acceptance.ACCEPT,
                        TS5_NOT_ACCEPTED,
                        () -> "the acceptance switch at " + end.box() + " is at normal; ask them why");
        return free.refusal()
                .map(refusal ->
                        Decision.done(end.tellOther(new NotAccepted(end.id(), train, refusal), TS5_NOT_ACCEPTED)))
                .orElseGet(() -> Decision.done(
                        end.tellOther(new Accepted(end.id(), train, Medium.INSTRUMENT), TS5_OFFER, TS5_ONE_TRAIN),
                        end.tellInterlocking(new TrainExpected(end.id(), train))))
                .after(List.of(Effect.log(offer, TS5_OFFER)));
    }

    static Decision giveReason(SingleLineEnd end, GiveReason reason) {
        return require(
                        end.indicator().acceptance() == Acceptance.NORMAL,
                        TS5_NOT_ACCEPTED,
                        () -> "your switch for " + end.id() + " is at accept, so no train is being kept away")
                .then(end.tellOther(
                        new ReasonGiven(end.id(), end.next(null, end.box()), reason.text()), TS5_NOT_ACCEPTED));
    }

    static Decision entering(SingleLineEnd end, TrainEntering entering) {
        Effect shown = Effect.log(entering, TS5_IN_SECTION);
        // A train that was offered without a description brings its own.
        return end.train().train() == null && entering.movement().train() != null
                ? Decision.done(shown, end.tellInterlocking(new TrainExpected(end.id(), entering.movement())))
                : Decision.done(shown);
    }

    static Decision cancelled(SingleLineEnd end, Cancelled cancelled) {
        if (!end.concerns(cancelled.movement())) {
            return Decision.NOTHING;
        }
        return (end.indicator().acceptance() == Acceptance.NORMAL ? restore(end) : Decision.NOTHING)
                .after(List.of(Effect.log(cancelled, TS5_NOT_PROCEEDING)));
    }

    private static Decision restore(SingleLineEnd end) {
        return Decision.done(
                end.tellOther(new IndicatorNormal(end.id(), end.train()), TS5_NOT_PROCEEDING),
                giveUpClearingPoint(end, end.train()));
    }

    static Decision trainArrived(SingleLineEnd end, SendArrived arrived) {
        return hasTrainInSection(end)
                .and(
                        end.indicator().acceptance() == Acceptance.NORMAL,
                        TS5_ARRIVED,
                        () -> "put the acceptance switch for " + end.id() + " to normal first")
                .and(() -> end.sawTailLamp(Boolean.TRUE.equals(arrived.tailLamp()), TS5_ARRIVED))
                .then(() -> end.ask(Question.PROVE_ARRIVAL, end.train(), TS5_ARRIVED));
    }

    static Decision arrivalProved(SingleLineEnd end) {
        return hasTrainInSection(end)
                .then(
                        end.tellOther(new TrainArrived(end.id(), end.train()), TS5_ARRIVED),
                        giveUpClearingPoint(end, end.train()));
    }

    static Decision restored(SingleLineEnd end, SectionRestored restored) {
        if (!end.concerns(restored.movement())) {
            return Decision.NOTHING;
        }
        return Decision.done(
                Effect.log(restored),
                Effect.log(new SwitchTurned(end.id(), end.train(), Acceptance.NORMAL)),
                end.tellOther(new IndicatorNormal(end.id(), end.train())),
                giveUpClearingPoint(end, end.train()));
    }

    private static Guards hasTrainInSection(SingleLineEnd end) {
        return require(
                end.indicator().shows() == Shows.TRAIN_IN_SECTION && !end.isSending(),
                TS5_IN_SECTION,
                () -> end.shows() + ", and no train is in it on its way here");
    }

    static Effect giveUpClearingPoint(SingleLineEnd end, Movement train) {
        return end.tellInterlocking(new ClearingPointGivenUp(end.id(), train));
    }
}
