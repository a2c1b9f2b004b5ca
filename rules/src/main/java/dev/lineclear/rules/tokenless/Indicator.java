package dev.lineclear.rules.tokenless;

import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.Movement;
import org.jspecify.annotations.Nullable;

/**
 * One end's equipment for a tokenless section.
 *
 * @param movement the train that the indicator is about, or the last that it was
 * @param offering the offer button has been pressed, and the other end has not yet answered
 * @param cancelled the train that was accepted is not going
 * @param asking what the box is waiting to hear from its interlocking
 * @param reason why this end has said that it is not accepting trains
 */
public record Indicator(
        Acceptance acceptance,
        Shows shows,
        Movement movement,
        boolean offering,
        boolean cancelled,
        @Nullable Question asking,
        @Nullable String reason) {
    static final Indicator AT_REST =
            new Indicator(Acceptance.NORMAL, Shows.NORMAL, Movement.numbered(0), false, false, null, null);

    public enum Shows {
        NORMAL,
        TRAIN_ACCEPTED,
        TRAIN_IN_SECTION
    }

    public boolean isAtRest() {
        return acceptance == Acceptance.NORMAL && shows == Shows.NORMAL && !offering && asking == null;
    }

    Indicator showing(Shows next, Movement train) {
        return new Indicator(acceptance, next, train, false, next != Shows.NORMAL && cancelled, asking, reason);
    }

    Indicator switched(Acceptance position) {
        return new Indicator(
                position, shows, movement, offering, cancelled, asking, position == Acceptance.ACCEPT ? null : reason);
    }

    Indicator offering(boolean now) {
        return new Indicator(acceptance, shows, movement, now, cancelled, asking, reason);
    }

    Indicator cancel() {
        return new Indicator(acceptance, shows, movement, offering, true, asking, reason);
    }

    Indicator asking(@Nullable Question question) {
        return new Indicator(acceptance, shows, movement, offering, cancelled, question, reason);
    }

    Indicator because(String text) {
        return new Indicator(acceptance, shows, movement, offering, cancelled, asking, text);
    }
}
