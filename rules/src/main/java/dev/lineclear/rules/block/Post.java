package dev.lineclear.rules.block;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.InterlockingAnswered;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.InterlockingEvent.RequestDeclined;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import java.util.function.Supplier;

/**
 * Addresses the messages that a box sends about one of its sections: to the box at the other end, or to its own
 * interlocking.
 */
public interface Post {
    BoxId box();

    Section section();

    /** The train in hand. */
    Movement train();

    default SectionId id() {
        return section().id();
    }

    default BoxId other() {
        return section().across(box());
    }

    default Effect tellOther(Event event, Rule... rules) {
        return Effect.send(NodeId.block(other()), event, rules);
    }

    default Effect tellInterlocking(Event event, Rule... rules) {
        return Effect.send(NodeId.interlocking(box()), event, rules);
    }

    /** No track circuit can show that a train is complete, so every method takes the signaller's word for it. */
    default Guards sawTailLamp(boolean seen, Rule rule) {
        return require(
                seen,
                rule,
                () -> "the tail lamp of " + train().words()
                        + " has not been seen, so part of it may still be in the section");
    }

    /** Permitting needs the owner's word, so the signaller's answer waits for the interlocking's. */
    default Decision ask(boolean alreadyAsking, InterlockingAsked question, Rule rule) {
        return require(
                        !alreadyAsking,
                        rule,
                        () -> "the interlocking has yet to answer an earlier request about " + id())
                .then(() -> Decision.waitingOn(tellInterlocking(question)));
    }

    /** Notes the interlocking's answer, and passes on its refusal or else goes ahead. */
    default Decision answered(Question question, MovementEvent answer, Supplier<Decision> agreed) {
        Decision decision =
                answer instanceof RequestDeclined declined ? Decision.refused(declined.refusal()) : agreed.get();
        return decision.after(List.of(Effect.log(
                new InterlockingAnswered(id(), answer.movement(), question, !(answer instanceof RequestDeclined)))));
    }
}
