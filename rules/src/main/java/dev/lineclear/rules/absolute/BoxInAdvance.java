package dev.lineclear.rules.absolute;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.ABX_CANCELLING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_CLEARING_POINT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_ENTERING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_INSTRUMENT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OFFER;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_ONE_TRAIN;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OUT_OF_SECTION;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_REPEAT;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Indication;
import dev.lineclear.model.Rule;
import dev.lineclear.model.event.BlockEvent.Accepted;
import dev.lineclear.model.event.BlockEvent.Cancelled;
import dev.lineclear.model.event.BlockEvent.ClearingPointGivenUp;
import dev.lineclear.model.event.BlockEvent.CommutatorTurned;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.BlockEvent.TrainOutOfSection;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.ProcedureEvent.SectionRestored;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.absolute.Instrument.Stage;
import java.util.List;

/** What the signaller does at the box that receives the train. */
final class BoxInAdvance {
    private BoxInAdvance() {}

    /** Accepting promises the box in rear an empty section and a safe overrun. */
    static Decision accept(SectionEnd end, Medium by) {
        return ownsCommutator(end)
                .and(() -> canAccept(end))
                .then(() -> end.ask(Question.LOCK_CLEARING_POINT, by, AB_CLEARING_POINT));
    }

    static Guards canAccept(SectionEnd end) {
        return require(
                        !end.instrument().hasReached(Stage.ACCEPTED),
                        AB_ONE_TRAIN,
                        () -> end.train().words() + " has been accepted on " + end.id()
                                + ", which holds one train at a time")
                .and(
                        end.stage() == Stage.OFFERED,
                        AB_OFFER,
                        () -> end.other() + " has not offered a train on " + end.id() + end.unansweredBell());
    }

    static Decision clearingPointLocked(SectionEnd end, Movement train, Medium by) {
        Effect accepted = end.tellOther(new Accepted(end.id(), train, by), AB_ONE_TRAIN, AB_CLEARING_POINT);
        return by == Medium.BELL
                ? Decision.done(accepted)
                        .preceded(end.ring(by, requireNonNull(train.code()), BellMeaning.IS_LINE_CLEAR, true))
                : Decision.done(accepted, turn(end, train, Indication.LINE_CLEAR));
    }

    static Decision repeatEntering(SectionEnd end) {
        return Decision.done(end.tellOther(new TrainEntering(end.id(), end.train(), Medium.BELL), AB_ENTERING))
                .preceded(end.ring(Medium.BELL, BellCodes.Signal.TRAIN_ENTERING, true));
    }

    static Decision heardEntering(SectionEnd end, TrainEntering entering) {
        return Decision.done(Effect.log(entering, AB_ENTERING), turn(end, end.train(), Indication.TRAIN_ON_LINE));
    }

    static Decision sendOutOfSection(SectionEnd end, boolean tailLampSeen, Medium by) {
        return ownsCommutator(end)
                .and(() -> hasTrainInSection(end))
                .and(() -> end.sawTailLamp(tailLampSeen, AB_OUT_OF_SECTION))
                .then(() -> end.ask(Question.PROVE_ARRIVAL, by, AB_OUT_OF_SECTION));
    }

    private static Guards hasTrainInSection(SectionEnd end) {
        return require(
                end.stage() == Stage.ENTERED,
                AB_OUT_OF_SECTION,
                () -> end.shows() + ", and no train has been reported entering it" + end.unansweredBell());
    }

    static Decision arrivalProved(SectionEnd end, Medium by) {
        return hasTrainInSection(end)
                .then(() -> by == Medium.BELL
                        ? Decision.done(end.ring(by, BellCodes.Signal.TRAIN_OUT_OF_SECTION, false))
                        : toNormal(end, AB_OUT_OF_SECTION)
                                .preceded(List.of(end.tellOther(
                                        new TrainOutOfSection(end.id(), end.train(), by), AB_OUT_OF_SECTION))));
    }

    static Decision repeatCancelling(SectionEnd end) {
        // With the commutator still at Normal there is nothing left for the signaller to turn.
        Decision rest =
                end.instrument().position() == Indication.NORMAL ? toNormal(end, ABX_CANCELLING) : Decision.NOTHING;
        return rest.preceded(List.of(end.tellOther(new Cancelled(end.id(), end.train(), Medium.BELL), ABX_CANCELLING)))
                .preceded(end.ring(Medium.BELL, BellCodes.Signal.CANCELLING, true));
    }

    static Decision heardCancelling(SectionEnd end, Cancelled cancelled) {
        return toNormal(end, ABX_CANCELLING).preceded(List.of(Effect.log(cancelled, ABX_CANCELLING)));
    }

    static Decision restore(SectionEnd end, SectionRestored restored) {
        return end.instrument().concerns(restored.movement())
                ? toNormal(end, AB_INSTRUMENT).preceded(List.of(Effect.log(restored)))
                : Decision.NOTHING;
    }

    static Decision turnCommutator(SectionEnd end, Indication position) {
        return ownsCommutator(end).then(() -> switch (position) {
            case LINE_CLEAR -> giveLineClear(end);
            case TRAIN_ON_LINE -> giveTrainOnLine(end);
            case NORMAL -> giveNormal(end);
        });
    }

    private static Decision giveLineClear(SectionEnd end) {
        Instrument instrument = end.instrument();
        if (end.stage() == Stage.ACCEPTED && instrument.position() == Indication.NORMAL) {
            return Decision.done(turn(end, end.train(), Indication.LINE_CLEAR));
        }
        return require(
                        !instrument.awaitsRepetitionOf(BellMeaning.IS_LINE_CLEAR),
                        AB_REPEAT,
                        () -> "repeat " + end.train().code() + " to " + end.other() + " before giving Line Clear")
                .then(() -> accept(end, Medium.TELEPHONE));
    }

    private static Decision giveTrainOnLine(SectionEnd end) {
        if (end.instrument().position() == Indication.TRAIN_ON_LINE) {
            return Decision.NOTHING;
        }
        return repeated(end, BellMeaning.TRAIN_ENTERING)
                .and(
                        end.stage() == Stage.ENTERED,
                        AB_ENTERING,
                        () -> end.other() + " has not sent train entering section")
                .then(() -> Decision.done(turn(end, end.train(), Indication.TRAIN_ON_LINE)));
    }

    private static Decision giveNormal(SectionEnd end) {
        if (end.instrument().position() == Indication.NORMAL) {
            return Decision.NOTHING;
        }
        if (end.stage() == Stage.CANCELLED) {
            return toNormal(end, ABX_CANCELLING);
        }
        return repeated(end, BellMeaning.CANCELLING)
                .and(() -> repeated(end, BellMeaning.TRAIN_OUT_OF_SECTION))
                .and(
                        end.stage() != Stage.ACCEPTED,
                        ABX_CANCELLING,
                        () -> "Line Clear is taken back only when " + end.other() + " cancels "
                                + end.train().words())
                .and(
                        end.stage() == Stage.OUT,
                        AB_OUT_OF_SECTION,
                        () -> "train out of section has not been given for "
                                + end.train().words())
                .then(() -> toNormal(end, AB_OUT_OF_SECTION));
    }

    private static Guards repeated(SectionEnd end, BellMeaning meaning) {
        return require(
                !end.instrument().awaitsRepetitionOf(meaning),
                AB_REPEAT,
                () -> meaning.words() + " has been rung but not repeated, so it does not count yet");
    }

    private static Decision toNormal(SectionEnd end, Rule why) {
        return Decision.done(
                turn(end, end.train(), Indication.NORMAL).citingIf(!why.equals(AB_INSTRUMENT), why),
                giveUpClearingPoint(end, end.train()));
    }

    static Effect giveUpClearingPoint(SectionEnd end, Movement train) {
        return end.tellInterlocking(new ClearingPointGivenUp(end.id(), train));
    }

    private static Effect turn(SectionEnd end, Movement train, Indication position) {
        return end.tellOther(new CommutatorTurned(end.id(), train, position), AB_INSTRUMENT)
                .citingIf(position == Indication.TRAIN_ON_LINE, AB_ENTERING);
    }

    private static Guards ownsCommutator(SectionEnd end) {
        return require(
                !end.isInRear(),
                AB_INSTRUMENT,
                () -> "the commutator for " + end.id() + " is at " + end.other() + "; " + end.box()
                        + " has only its repeater");
    }
}
