package dev.lineclear.rules;

import dev.lineclear.model.Rule;

/** The ids of the rules of one-train working, numbered as in Rule Book module TS8. */
public final class OneTrainRules {
    public static final Rule TS8_ONE_TRAIN = new Rule("TS8-2.1");
    public static final Rule TS8_STAFF_HOLDER = new Rule("TS8-2.2");
    public static final Rule TS8_WITH_STAFF = new Rule("TS8-3.1");
    public static final Rule TS8_WITHOUT_STAFF = new Rule("TS8-3.2");
    public static final Rule TS8_CLEARING_POINT = new Rule("TS8-3.3");

    private OneTrainRules() {}
}
