package dev.lineclear.rules.absolute;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_CALL_ATTENTION;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_CODES;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_REPEAT;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.BlockCommand.Ring;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The bell to one neighbour, which serves both lines. It works out what a ring means, and which line it is about. */
final class Bell {
    /** A signal from the neighbour that this box has not yet repeated. */
    private record Unanswered(BellCode code, Supplier<Decision> repetition) {}

    private final BoxId box;
    private final BoxId neighbour;
    private final BellCodes codes;
    private final Attention attention;
    private final Optional<SectionEnd> outward;
    private final Optional<SectionEnd> inward;

    Bell(Layout layout, BoxId box, BoxId neighbour, AbsoluteBlockState shelf) {
        this.box = box;
        this.neighbour = neighbour;
        codes = layout.bells();
        attention = shelf.bell(neighbour);
        List<SectionEnd> ends = layout.sectionsAt(box).stream()
                .filter(section -> section.method().hasBlockInstruments() && section.touches(neighbour))
                .map(section -> new SectionEnd(layout, box, section, shelf))
                .toList();
        outward = ends.stream().filter(SectionEnd::isInRear).findFirst();
        inward = ends.stream().filter(end -> !end.isInRear()).findFirst();
    }

    /** The codes that the neighbour is waiting to hear repeated. */
    List<BellCode> awaitingRepetition() {
        return unanswered().stream().map(Unanswered::code).toList();
    }

    Decision ring(Ring ring) {
        BellCodes.Signal signal = codes.signalOf(ring.code()).orElse(null);
        Optional<Unanswered> answered = unanswered().stream()
                .filter(heard -> heard.code().equals(ring.code()))
                .findFirst();
        boolean ownSignalDue =
                signal != null && signal.meaning().followsCallAttention() && attention.ours() == Attention.Ours.HELD;
        if (requireNonNullElse(ring.repeat(), answered.isPresent() && !ownSignalDue)) {
            return answered.map(heard -> heard.repetition().get()).orElseGet(() -> wrongRepetition(ring));
        }
        boolean mayRing = signal != null
                && signal.meaning().isRoutine()
                && (!signal.meaning().followsCallAttention() || attention.held() || repeatsOwnOffer(ring));
        if (!mayRing && ring.repeat() == null && !unanswered().isEmpty()) {
            return wrongRepetition(ring);
        }
        if (signal == null) {
            return Decision.refused(AB_CODES, ring.code() + " is not a bell signal on this railway");
        }
        return require(mayRing, AB_CALL_ATTENTION, this::whyNoAttention).then(() -> send(signal, ring));
    }

    /** An offer that gets no answer is rung again at intervals, without calling attention each time. */
    private boolean repeatsOwnOffer(Ring ring) {
        return outward.filter(end -> end.instrument().awaitsRepetitionOf(BellMeaning.IS_LINE_CLEAR)
                        && end.instrument().code().equals(ring.code()))
                .isPresent();
    }

    private Decision send(BellCodes.Signal signal, Ring ring) {
        return switch (signal.meaning()) {
            case CALL_ATTENTION -> callAttention(false);
            case IS_LINE_CLEAR -> about(outward, signal, end -> offer(end, signal, ring));
            case TRAIN_ENTERING -> about(outward, signal, end -> BoxInRear.sendEntering(end, Medium.BELL));
            case CANCELLING -> about(outward, signal, end -> BoxInRear.cancel(end, false, Medium.BELL));
            case TRAIN_OUT_OF_SECTION ->
                about(
                        inward,
                        signal,
                        end -> BoxInAdvance.sendOutOfSection(end, !Boolean.FALSE.equals(ring.tailLamp()), Medium.BELL));
            default -> throw new IllegalArgumentException(signal + " is not for the instruments");
        };
    }

    private Decision offer(SectionEnd end, BellCodes.Signal signal, Ring ring) {
        Headcode train =
                ring.train() == null && repeatsOwnOffer(ring) ? end.train().train() : ring.train();
        if (train != null && !signal.describes(train)) {
            return Decision.refused(
                    AB_CODES,
                    train + " is a class " + train.trainClass() + " train, which is offered as " + codes.offerOf(train)
                            + ", not " + ring.code());
        }
        return BoxInRear.offer(end, ring.code(), train, Medium.BELL);
    }

    private Decision about(Optional<SectionEnd> line, BellCodes.Signal signal, Function<SectionEnd, Decision> message) {
        return line.map(message)
                .orElseGet(() -> Decision.refused(
                        AB_CODES,
                        "there is no absolute block section between " + box + " and " + neighbour + " for "
                                + signal.meaning().words()));
    }

    private Decision callAttention(boolean repeat) {
        BellRung bell = new BellRung(
                box,
                neighbour,
                codes.codeOf(BellCodes.Signal.CALL_ATTENTION),
                BellMeaning.CALL_ATTENTION,
                repeat,
                null);
        return Decision.done(
                Effect.send(NodeId.block(neighbour), bell, AB_CALL_ATTENTION).citingIf(repeat, AB_REPEAT));
    }

    private List<Unanswered> unanswered() {
        List<Unanswered> heard = new ArrayList<>();
        if (attention.called()) {
            heard.add(new Unanswered(codes.codeOf(BellCodes.Signal.CALL_ATTENTION), () -> callAttention(true)));
        }
        awaiting(inward, BellCodes.Signal.CANCELLING, BoxInAdvance::repeatCancelling)
                .ifPresent(heard::add);
        awaiting(inward, BellCodes.Signal.TRAIN_ENTERING, BoxInAdvance::repeatEntering)
                .ifPresent(heard::add);
        awaiting(outward, BellCodes.Signal.TRAIN_OUT_OF_SECTION, BoxInRear::repeatOutOfSection)
                .ifPresent(heard::add);
        inward.filter(end -> end.instrument().awaitsRepetitionOf(BellMeaning.IS_LINE_CLEAR))
                .ifPresent(end -> heard.add(
                        new Unanswered(end.instrument().code(), () -> BoxInAdvance.accept(end, Medium.BELL))));
        return heard;
    }

    private Optional<Unanswered> awaiting(
            Optional<SectionEnd> line, BellCodes.Signal signal, Function<SectionEnd, Decision> repetition) {
        return line.filter(end -> end.instrument().awaitsRepetitionOf(signal.meaning()))
                .map(end -> new Unanswered(codes.codeOf(signal), () -> repetition.apply(end)));
    }

    private Decision wrongRepetition(Ring ring) {
        String heard = awaitingRepetition().stream().map(BellCode::text).collect(joining(" and "));
        return Decision.refused(
                AB_REPEAT,
                heard.isEmpty()
                        ? neighbour + " has rung nothing that needs repeating"
                        : neighbour + " rang " + heard + ", so " + ring.code()
                                + " is a wrong repetition and agrees nothing; to send a signal of your own, call attention first");
    }

    private String whyNoAttention() {
        return attention.ours() == Attention.Ours.CALLING
                ? neighbour + " has not yet answered call attention"
                : "call attention first: ring " + codes.codeOf(BellCodes.Signal.CALL_ATTENTION) + " and wait for "
                        + neighbour + " to repeat it";
    }
}
