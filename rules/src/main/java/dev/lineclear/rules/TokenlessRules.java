package dev.lineclear.rules;

import dev.lineclear.model.Rule;

/** The ids of the rules of tokenless block, numbered as in Rule Book module TS5. */
public final class TokenlessRules {
    public static final Rule TS5_ONE_TRAIN = new Rule("TS5-2.1");
    public static final Rule TS5_SWITCH = new Rule("TS5-2.2");
    public static final Rule TS5_OFFER = new Rule("TS5-3.1.1");
    public static final Rule TS5_NOT_ACCEPTED = new Rule("TS5-3.1.2");
    public static final Rule TS5_IN_SECTION = new Rule("TS5-3.1.3");
    public static final Rule TS5_ARRIVED = new Rule("TS5-3.2");
    public static final Rule TS5_NOT_PROCEEDING = new Rule("TS5-3.3");
    public static final Rule TS5_ACCEPT = new Rule("TS5-3.4.1");
    public static final Rule TS5_KEEP_CLEARING_POINT = new Rule("TS5-3.4.2");
    public static final Rule TS5_CLEARING_POINT = new Rule("TS5-3.4.3");

    private TokenlessRules() {}
}
