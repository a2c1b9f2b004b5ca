package dev.lineclear.rules;

import dev.lineclear.model.Rule;

/** The ids of the rules of ERTMS level 2, numbered as in Rule Book module TS10. */
public final class ErtmsRules {
    public static final Rule TS10_POSITIONS = new Rule("TS10-1.1");
    public static final Rule TS10_MARKERS = new Rule("TS10-1.2");
    public static final Rule TS10_BOUNDARY = new Rule("TS10-1.3");
    public static final Rule TS10_OVERLAP = new Rule("TS10-1.4");
    public static final Rule TS10_AUTHORITY = new Rule("TS10-2");
    public static final Rule TS10_DESCRIBING = new Rule("TS10-3.1");
    public static final Rule TS10_BEFORE_SETTING = new Rule("TS10-3.2.1");

    private ErtmsRules() {}
}
