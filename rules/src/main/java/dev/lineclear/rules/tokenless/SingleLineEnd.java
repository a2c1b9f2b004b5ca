package dev.lineclear.rules.tokenless;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.Words;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.rules.block.Post;
import dev.lineclear.rules.tokenless.Indicator.Shows;
import org.jspecify.annotations.Nullable;

/** One tokenless section, as it is seen from one of its boxes. */
record SingleLineEnd(BoxId box, Section section, Indicator indicator) implements Post {
    @Override
    public Movement train() {
        return indicator.movement();
    }

    /** Whether the train in hand is this box's to send. */
    boolean isSending() {
        return box.equals(train().from());
    }

    /** Whether this is the train in hand, so that late news of an earlier one changes nothing. */
    boolean concerns(Movement other) {
        return indicator.shows() != Shows.NORMAL && train().number() == other.number();
    }

    Movement next(@Nullable Headcode train, @Nullable BoxId from) {
        return new Movement(train().number() + 1, null, train, from);
    }

    String shows() {
        return id() + " shows " + Words.of(indicator.shows()).replace('-', ' ')
                + (indicator.shows() == Shows.NORMAL ? "" : " for " + train().words() + " from " + train().from());
    }

    Decision ask(Question question, Movement about, Rule rule) {
        return ask(indicator.asking() != null, new InterlockingAsked(id(), about, question, Medium.INSTRUMENT), rule);
    }
}
