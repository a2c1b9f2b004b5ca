package dev.lineclear.rules;

import dev.lineclear.model.Rule;

/** The ids of the rules of track circuit block, numbered as in Rule Book module TS2. */
public final class TrackCircuitBlockRules {
    public static final Rule TS2_PRINCIPLE = new Rule("TS2-2");
    public static final Rule TS2_BEFORE_CLEARING = new Rule("TS2-3.1.1");

    private TrackCircuitBlockRules() {}
}
