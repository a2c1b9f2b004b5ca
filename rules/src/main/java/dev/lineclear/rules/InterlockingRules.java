package dev.lineclear.rules;

import dev.lineclear.model.Rule;

/** The ids of the principles of interlocking, from general British practice. */
public final class InterlockingRules {
    public static final Rule IL_CONFLICT = new Rule("IL-conflict");
    public static final Rule IL_POINTS = new Rule("IL-points");
    public static final Rule IL_FLANK = new Rule("IL-flank");
    public static final Rule IL_OVERLAP = new Rule("IL-overlap");
    public static final Rule IL_APPROACH = new Rule("IL-approach");
    public static final Rule IL_SECTIONAL_RELEASE = new Rule("IL-sectional-release");
    public static final Rule IL_ASPECTS = new Rule("IL-aspects");
    public static final Rule IL_SLOT = new Rule("IL-slot");
    public static final Rule IL_BOUNDARY = new Rule("IL-boundary");

    private InterlockingRules() {}
}
