package dev.lineclear.rules.absolute;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.ABX_CANCELLING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_CODES;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_ENTERING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_INSTRUMENT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OFFER;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OFFER_FORWARD;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OUT_OF_SECTION;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_REFUSAL;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_STARTER;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Indication;
import dev.lineclear.model.Rule;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.event.BlockEvent.Cancelled;
import dev.lineclear.model.event.BlockEvent.CommutatorTurned;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Offered;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.BlockEvent.Redescribed;
import dev.lineclear.model.event.BlockEvent.ReleaseWithdrawn;
import dev.lineclear.model.event.BlockEvent.SectionSignalReleased;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.BlockEvent.TrainOutOfSection;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.absolute.Instrument.Stage;
import dev.lineclear.rules.procedure.Clause;
import org.jspecify.annotations.Nullable;

/** What the signaller does at the box that sends the train. */
final class BoxInRear {
    private BoxInRear() {}

    static Decision offer(SectionEnd end, BellCode code, @Nullable Headcode train, Medium by) {
        Instrument instrument = end.instrument();
        Movement movement = new Movement(instrument.nextNumber(), code, train, null);
        return require(
                        end.isInRear(),
                        AB_OFFER_FORWARD,
                        () -> sentFrom(end) + ", so only " + end.other() + " can offer one")
                .and(
                        instrument.position() == Indication.NORMAL,
                        AB_OFFER,
                        () -> end.shows() + ", and a train is offered only at Normal" + end.unansweredBell())
                .and(
                        !instrument.withdrawn(),
                        ABX_CANCELLING,
                        () -> "the cancelling of " + end.train().words() + " is not finished")
                .and(
                        !instrument.hasReached(Stage.ACCEPTED),
                        AB_OFFER,
                        () -> end.other() + " has already accepted "
                                + end.train().words())
                .then(end.tellOther(new Offered(end.id(), movement, by), AB_OFFER, AB_CODES)
                        .citingIf(end.stage() == Stage.OFFERED, AB_REFUSAL)
                        .citingIf(wasAcceptedHere(end, train), AB_OFFER_FORWARD)
                        .citingIf(
                                code.equals(end.layout().bells().codeOf(BellCodes.Signal.STOPPING_IN_SECTION)),
                                Clause.STOP_IN_SECTION.in(end.section())))
                .preceded(end.ring(by, code, BellMeaning.IS_LINE_CLEAR, false));
    }

    static Decision offerWhole(SectionEnd end, Offer offer) {
        return offer.train() == null
                ? Decision.refused(AB_CODES, "an offer on absolute block must give the train's headcode")
                : offer(end, end.layout().bells().offerOf(offer.train()), offer.train(), Medium.TELEPHONE);
    }

    private static boolean wasAcceptedHere(SectionEnd end, @Nullable Headcode train) {
        return train != null
                && end.layout().sectionsAt(end.box()).stream()
                        .filter(section -> section.towards(end.box()).isPresent())
                        .map(section -> end.shelf().instrument(section.id()).movement())
                        .anyMatch(movement -> movement != null && train.equals(movement.train()));
    }

    static Decision sendEntering(SectionEnd end, Medium by) {
        Instrument instrument = end.instrument();
        return require(
                        end.isInRear(),
                        AB_ENTERING,
                        () -> sentFrom(end) + ", so only " + end.other() + " can report one entering")
                .and(
                        end.stage() != Stage.OFFERED,
                        AB_REFUSAL,
                        () -> end.other() + " has not answered the offer of "
                                + end.train().words() + ", so it is not accepted")
                .and(
                        instrument.position() == Indication.LINE_CLEAR && end.stage() == Stage.ACCEPTED,
                        AB_ENTERING,
                        () -> end.shows() + ", and no train is waiting to enter on a Line Clear")
                .and(
                        !instrument.withdrawn() && instrument.asking() == null,
                        ABX_CANCELLING,
                        () -> end.train().words() + " is being cancelled")
                .then(() -> by == Medium.BELL
                        ? Decision.done(end.ring(by, BellCodes.Signal.TRAIN_ENTERING, false))
                        : Decision.done(end.tellOther(new TrainEntering(end.id(), end.train(), by), AB_ENTERING)));
    }

    static Decision redescribe(SectionEnd end, BellCode code, @Nullable Headcode train) {
        Rule rule = Clause.MISDESCRIBED.in(end.section());
        return require(
                        end.isInRear(),
                        rule,
                        () -> sentFrom(end) + ", so only " + end.other() + " can correct a description")
                .and(
                        end.instrument().canBeRedescribed(),
                        rule,
                        () -> end.other() + " has accepted no train whose description could be wrong")
                .then(() -> Decision.done(end.tellOther(
                        new Redescribed(end.id(), new Movement(end.train().number(), code, train, null)), rule)));
    }

    static Decision repeatOutOfSection(SectionEnd end) {
        return Decision.done(
                        end.tellOther(new TrainOutOfSection(end.id(), end.train(), Medium.BELL), AB_OUT_OF_SECTION))
                .preceded(end.ring(Medium.BELL, BellCodes.Signal.TRAIN_OUT_OF_SECTION, true));
    }

    static Decision cancel(SectionEnd end, boolean disowned, Medium by) {
        return require(
                        end.isInRear(),
                        ABX_CANCELLING,
                        () -> sentFrom(end) + ", so only " + end.other() + " can cancel one")
                .and(() -> hasTrainToCancel(end))
                .then(() ->
                        end.ask(disowned ? Question.RECLAIM_RELEASE : Question.SURRENDER_RELEASE, by, ABX_CANCELLING));
    }

    /** The interlocking has given the release back, so no train can now use this Line Clear. */
    static Decision releaseSurrendered(SectionEnd end, Medium by) {
        return hasTrainToCancel(end)
                .then(() -> by == Medium.BELL
                        ? Decision.done(end.ring(by, BellCodes.Signal.CANCELLING, false))
                        : Decision.done(end.tellOther(new Cancelled(end.id(), end.train(), by), ABX_CANCELLING)));
    }

    private static Guards hasTrainToCancel(SectionEnd end) {
        return require(
                end.stage() != Stage.IDLE && !end.instrument().hasReached(Stage.OUT),
                ABX_CANCELLING,
                () -> "there is no train to cancel on " + end.id());
    }

    /** The repeater works the electric lock on the section signal. */
    static Decision repeaterMoved(SectionEnd end, CommutatorTurned turned) {
        Effect moved = Effect.log(turned, AB_INSTRUMENT);
        if (turned.position() == Indication.LINE_CLEAR && !end.instrument().withdrawn()) {
            return Decision.done(
                    moved, end.tellInterlocking(new SectionSignalReleased(end.id(), turned.movement()), AB_STARTER));
        }
        if (end.instrument().position() == Indication.LINE_CLEAR) {
            return Decision.done(
                    moved, end.tellInterlocking(new ReleaseWithdrawn(end.id(), turned.movement()), AB_STARTER));
        }
        return Decision.done(moved);
    }

    private static String sentFrom(SectionEnd end) {
        return "trains on " + end.id() + " run from " + end.other() + " to " + end.box();
    }
}
