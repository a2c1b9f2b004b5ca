package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;

/** This refuses the whole file, where any other mistake in a schedule only leaves that schedule out. */
final class LimitExceeded extends BadInput {
    private static final long serialVersionUID = 1L;

    LimitExceeded(String message) {
        super(message);
    }
}
