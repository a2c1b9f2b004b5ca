package dev.lineclear.rules.block;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import java.util.Optional;

/**
 * One set of regulations, as it is worked at one box.
 *
 * @param <S> the state of all that box's equipment for this method
 */
public interface MethodOfWorking<S> {
    Decision decide(S state, Command command);

    Decision hear(S state, Input.News news);

    S evolve(S state, Event event);

    /** What has to be done to a section's equipment while an incident has closed the section, if it has not been. */
    default Optional<Command> whenClosed(S state, SectionId section) {
        return Optional.empty();
    }
}
