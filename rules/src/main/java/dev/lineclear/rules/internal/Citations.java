package dev.lineclear.rules.internal;

import static dev.lineclear.rules.AbsoluteBlockRules.ABX_CANCELLING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_CLEARING_POINT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_HOLD_CLEARING_POINT;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_ONE_TRAIN;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_OUT_OF_SECTION;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_STARTER;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_STATION_LIMITS;
import static dev.lineclear.rules.ErtmsRules.TS10_AUTHORITY;
import static dev.lineclear.rules.ErtmsRules.TS10_BEFORE_SETTING;
import static dev.lineclear.rules.ErtmsRules.TS10_POSITIONS;
import static dev.lineclear.rules.InterlockingRules.IL_CONFLICT;
import static dev.lineclear.rules.InterlockingRules.IL_SLOT;
import static dev.lineclear.rules.OneTrainRules.TS8_CLEARING_POINT;
import static dev.lineclear.rules.OneTrainRules.TS8_ONE_TRAIN;
import static dev.lineclear.rules.OneTrainRules.TS8_WITHOUT_STAFF;
import static dev.lineclear.rules.OneTrainRules.TS8_WITH_STAFF;
import static dev.lineclear.rules.TokenlessRules.TS5_ACCEPT;
import static dev.lineclear.rules.TokenlessRules.TS5_ARRIVED;
import static dev.lineclear.rules.TokenlessRules.TS5_CLEARING_POINT;
import static dev.lineclear.rules.TokenlessRules.TS5_KEEP_CLEARING_POINT;
import static dev.lineclear.rules.TokenlessRules.TS5_NOT_PROCEEDING;
import static dev.lineclear.rules.TokenlessRules.TS5_OFFER;
import static dev.lineclear.rules.TokenlessRules.TS5_ONE_TRAIN;
import static dev.lineclear.rules.TrackCircuitBlockRules.TS2_BEFORE_CLEARING;
import static dev.lineclear.rules.TrackCircuitBlockRules.TS2_PRINCIPLE;

import dev.lineclear.model.Rule;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import java.util.Optional;

/**
 * The rule ids that an interlocking cites under one method of working. The methods ask much the same of an interlocking, each under its own numbers.
 *
 * @param release a signal into the section needs permission
 * @param oneTrain there may be a train in the section already
 * @param accept nothing else may want the clearing point
 * @param clearingPoint its track must be clear
 * @param hold it is kept for the train
 * @param arrival what proves the train out of the section
 * @param cancel what must hold before permission is given back
 */
public record Citations(
        Rule release, Rule oneTrain, Rule accept, Rule clearingPoint, Rule hold, Rule arrival, Rule cancel) {
    private static final Citations ABSOLUTE = new Citations(
            AB_STARTER,
            AB_ONE_TRAIN,
            AB_CLEARING_POINT,
            AB_CLEARING_POINT,
            AB_HOLD_CLEARING_POINT,
            AB_OUT_OF_SECTION,
            ABX_CANCELLING);
    private static final Citations TOKENLESS = new Citations(
            TS5_OFFER,
            TS5_ONE_TRAIN,
            TS5_ACCEPT,
            TS5_CLEARING_POINT,
            TS5_KEEP_CLEARING_POINT,
            TS5_ARRIVED,
            TS5_NOT_PROCEEDING);
    private static final Citations STAFF = oneTrain(TS8_WITH_STAFF);
    private static final Citations NO_STAFF = oneTrain(TS8_WITHOUT_STAFF);
    private static final Citations SLOT = new Citations(IL_SLOT, IL_SLOT, IL_SLOT, IL_SLOT, IL_SLOT, IL_SLOT, IL_SLOT);

    private static Citations oneTrain(Rule entry) {
        return new Citations(
                entry, TS8_ONE_TRAIN, TS8_CLEARING_POINT, TS8_CLEARING_POINT, TS8_CLEARING_POINT, entry, entry);
    }

    public static Citations of(Section section) {
        return switch (section.method()) {
            case ABSOLUTE_BLOCK -> ABSOLUTE;
            case TOKENLESS_BLOCK -> TOKENLESS;
            case ONE_TRAIN_WORKING -> section.staff() ? STAFF : NO_STAFF;
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> SLOT;
        };
    }

    /** The rule that needs a route's track clear. */
    public static Rule clearLine(Signal entry) {
        if (entry.form().isMarker()) {
            return TS10_AUTHORITY;
        }
        if (isTrackCircuitBlock(entry)) {
            return TS2_PRINCIPLE;
        }
        return entry.kind() == Signal.Kind.HOME && entry.form() == Signal.Form.SEMAPHORE
                ? AB_STATION_LIMITS
                : IL_CONFLICT;
    }

    /** The method's own rule that a route must be free and released before it is set, where it has one. */
    public static Optional<Rule> beforeSetting(Signal entry) {
        return entry.form().isMarker()
                ? Optional.of(TS10_BEFORE_SETTING)
                : Optional.of(TS2_BEFORE_CLEARING).filter(rule -> isTrackCircuitBlock(entry));
    }

    /** The rule that says how a signal is worked. */
    public static Rule working(Signal signal) {
        return signal.form().isMarker() ? TS10_POSITIONS : TS2_PRINCIPLE;
    }

    private static boolean isTrackCircuitBlock(Signal signal) {
        return signal.form().warns() || signal.working() != Signal.Working.CONTROLLED;
    }
}
