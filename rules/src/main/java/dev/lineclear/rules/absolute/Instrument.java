package dev.lineclear.rules.absolute;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Indication;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.BellMeaning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One section's block instrument, as one of its two boxes knows it. At the box in rear, the position is a repeater.
 *
 * @param movement the latest train offered; it is finished with once the stage is {@code IDLE}
 * @param rung the signals about that train that have been rung, whether or not they have been repeated
 * @param withdrawn the box in rear has had its release back, so the train can no longer go
 * @param asking what the box is waiting to hear from its interlocking
 */
public record Instrument(
        Indication position,
        Stage stage,
        @Nullable Movement movement,
        List<BellMeaning> rung,
        boolean withdrawn,
        @Nullable Asking asking) {
    static final Instrument AT_REST = new Instrument(Indication.NORMAL, Stage.IDLE, null, List.of(), false, null);

    /** What the two boxes have agreed about the train. It only ever goes forward. */
    public enum Stage {
        IDLE,
        OFFERED,
        ACCEPTED,
        ENTERED,
        OUT,
        CANCELLED
    }

    public record Asking(Question question, Medium by) {}

    /** The train in hand. There is one at every stage but {@code IDLE}. */
    public Movement train() {
        return requireNonNull(movement);
    }

    /** The code that the train in hand was offered under. */
    public BellCode code() {
        return requireNonNull(train().code());
    }

    /** Whether this is the train in hand, so that late news of an earlier one changes nothing. */
    boolean concerns(Movement other) {
        return stage != Stage.IDLE && train().number() == other.number();
    }

    boolean hasReached(Stage other) {
        return stage.compareTo(other) >= 0;
    }

    /** Whether this signal has been rung and not yet repeated. */
    public boolean awaitsRepetitionOf(BellMeaning meaning) {
        return rung.contains(meaning)
                && switch (meaning) {
                    case IS_LINE_CLEAR -> stage == Stage.OFFERED;
                    case TRAIN_ENTERING -> stage == Stage.ACCEPTED;
                    case TRAIN_OUT_OF_SECTION -> stage == Stage.ENTERED;
                    case CANCELLING -> stage != Stage.IDLE && stage != Stage.CANCELLED;
                    default -> false;
                };
    }

    /** The number that the next train offered will have. A train that was never accepted gives way to the next. */
    long nextNumber() {
        return movement == null ? 1 : movement.number() + (stage == Stage.OFFERED ? 0 : 1);
    }

    Instrument offered(Movement offered, Medium by) {
        return new Instrument(
                position,
                Stage.OFFERED,
                offered,
                by == Medium.BELL ? List.of(BellMeaning.IS_LINE_CLEAR) : List.of(),
                false,
                asking);
    }

    Instrument agreed(Stage next, Movement agreed) {
        // The description in hand may have been corrected since the message was sent.
        return hasReached(next)
                ? this
                : new Instrument(
                        position,
                        next,
                        next == Stage.ACCEPTED || !concerns(agreed) ? agreed : movement,
                        rung,
                        withdrawn,
                        asking);
    }

    Instrument turnedTo(Indication next) {
        return next == Indication.NORMAL
                ? new Instrument(next, Stage.IDLE, movement, List.of(), false, asking)
                : new Instrument(next, stage, movement, rung, withdrawn, asking);
    }

    Instrument rang(BellMeaning meaning) {
        return stage == Stage.IDLE || rung.contains(meaning)
                ? this
                : new Instrument(position, stage, movement, Copies.plus(rung, meaning), withdrawn, asking);
    }

    Instrument asking(@Nullable Asking question) {
        return new Instrument(position, stage, movement, rung, withdrawn, question);
    }

    public boolean canBeRedescribed() {
        return stage == Stage.ACCEPTED || stage == Stage.ENTERED;
    }

    Instrument redescribed(Movement corrected) {
        return concerns(corrected) ? new Instrument(position, stage, corrected, rung, withdrawn, asking) : this;
    }

    Instrument withdraw() {
        return new Instrument(position, stage, movement, rung, true, asking);
    }
}
