package dev.lineclear.model.node;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Role;
import dev.lineclear.model.layout.Layout;

/** Something a person or a program asks of a box. */
public interface Command {
    /** The node that decides it, when it is given at this box. */
    NodeId decidedBy(BoxId box);

    /** The role that may give it. A controller may also give a signaller's commands. */
    default Role role() {
        return Role.SIGNALLER;
    }

    /**
     * Checks that everything it names exists and belongs at this box.
     *
     * @throws BadInput if not
     */
    default void check(Layout layout, BoxId box) {}
}
