package dev.lineclear.rules.absolute;

import static dev.lineclear.rules.AbsoluteBlockRules.AB_CALL_ATTENTION;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_REPEAT;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.block.Post;
import java.util.List;

/** One section, as it is seen from one of its boxes. */
record SectionEnd(Layout layout, BoxId box, Section section, AbsoluteBlockState shelf) implements Post {
    Instrument instrument() {
        return shelf.instrument(section.id());
    }

    Instrument.Stage stage() {
        return instrument().stage();
    }

    @Override
    public Movement train() {
        return instrument().train();
    }

    boolean isInRear() {
        return section.first().rear().equals(box);
    }

    String shows() {
        return id() + " shows " + instrument().position().legend()
                + (stage() == Instrument.Stage.IDLE ? "" : " for " + train().words());
    }

    /** For a refusal: a neighbour who is waiting for a repetition is often the reason that nothing has happened. */
    String unansweredBell() {
        List<BellCode> codes = new Bell(layout, box, other(), shelf).awaitingRepetition();
        return codes.isEmpty()
                ? ""
                : "; " + other() + " has rung " + codes.get(0) + ", and is waiting for you to repeat it";
    }

    /** The beats that carry a block message, if it goes by bell. */
    List<Effect> ring(Medium by, BellCode code, BellMeaning meaning, boolean repeat) {
        if (by != Medium.BELL) {
            return List.of();
        }
        return List.of(tellOther(new BellRung(box, other(), code, meaning, repeat, id()))
                .citingIf(repeat, AB_REPEAT)
                .citingIf(!repeat && meaning.followsCallAttention(), AB_CALL_ATTENTION));
    }

    List<Effect> ring(Medium by, BellCodes.Signal signal, boolean repeat) {
        return ring(by, layout.bells().codeOf(signal), signal.meaning(), repeat);
    }

    Decision ask(Question question, Medium by, Rule rule) {
        return ask(instrument().asking() != null, new InterlockingAsked(id(), train(), question, by), rule);
    }
}
