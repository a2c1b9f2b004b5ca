package dev.lineclear.model.event;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.node.Event;

/** An event about one train's passage through one section. */
public interface MovementEvent extends Event {
    SectionId section();

    Movement movement();
}
