package dev.lineclear.rules;

import dev.lineclear.model.Rule;

/**
 * The ids of the rules of absolute block. AB rules come from the absolute block paper, ABX rules from general practice.
 */
public final class AbsoluteBlockRules {
    public static final Rule AB_ONE_TRAIN = new Rule("AB-one-train");
    public static final Rule AB_INSTRUMENT = new Rule("AB-instrument");
    public static final Rule AB_CALL_ATTENTION = new Rule("AB-call-attention");
    public static final Rule AB_REPEAT = new Rule("AB-repeat");
    public static final Rule AB_CODES = new Rule("AB-codes");
    public static final Rule AB_OFFER = new Rule("AB-offer");
    public static final Rule AB_REFUSAL = new Rule("AB-refusal");
    public static final Rule AB_CLEARING_POINT = new Rule("AB-clearing-point");
    public static final Rule AB_HOLD_CLEARING_POINT = new Rule("AB-hold-clearing-point");
    public static final Rule AB_STARTER = new Rule("AB-starter");
    public static final Rule AB_DISTANT = new Rule("AB-distant");
    public static final Rule AB_ENTERING = new Rule("AB-entering");
    public static final Rule AB_OUT_OF_SECTION = new Rule("AB-out-of-section");
    public static final Rule AB_STATION_LIMITS = new Rule("AB-station-limits");
    public static final Rule AB_OFFER_FORWARD = new Rule("AB-offer-forward");
    public static final Rule ABX_WELWYN = new Rule("ABX-welwyn");
    public static final Rule ABX_CANCELLING = new Rule("ABX-cancelling");

    private AbsoluteBlockRules() {}
}
