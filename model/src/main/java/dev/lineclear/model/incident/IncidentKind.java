package dev.lineclear.model.incident;

import dev.lineclear.model.Words;

/** Something out of the ordinary that the boxes at the two ends of a section deal with together. */
public enum IncidentKind {
    /** Trains are to be stopped, and the reason has yet to be found. */
    EMERGENCY_ALARM,
    OBSTRUCTION,
    /** What has happened on the line beside this one may have fouled it. */
    ADJACENT_LINE,
    WITHOUT_AUTHORITY,
    TRAIN_DIVIDED,
    TAIL_LAMP_MISSING,
    TAIL_LAMP_OUT,
    STOP_AND_EXAMINE,
    TRAIN_FAILED,
    PORTION_LEFT,
    /** A train that is coming has another coupled to it. */
    ASSISTED_TRAIN,
    /** An assisting train is to run through the section against the way that it is signalled. */
    WRONG_DIRECTION,
    SHUNT,
    BLOCKING_BACK_INSIDE,
    BLOCKING_BACK_OUTSIDE,
    RESTRICTED_ACCEPTANCE,
    STOP_IN_SECTION,
    CAUTION_NEXT_TRAIN,
    /** Every driver is cautioned, because people may be in a tunnel beside this line. */
    CAUTION_IN_TUNNEL,
    /** The block instruments, or the signal into a single line. */
    EQUIPMENT_FAILED,
    BELLS_FAILED,
    DESCRIBER_FAILED,
    UNKNOWN_TRAIN,
    COMMUNICATION_LOST,
    STAFF_LOST,
    /** Trains are offered and accepted by bell or telephone alone. */
    BELL_WORKING,
    PILOT_WORKING,
    /** One side of an obstruction is worked by a pilot of its own. */
    PILOT_TO_OBSTRUCTION,
    MODIFIED_WORKING,
    SINGLE_LINE_WORKING,
    /** A train has passed a signal at danger, and is still within station limits. */
    OVERRUN,
    /** A track circuit has shown clear, and its train has not been seen on the next. */
    TRAIN_LOST,
    /** What looked like an overrun was a track circuit that shows occupied with no train on it. */
    TRACK_CIRCUIT_FAILED;

    public String words() {
        return Words.of(this).replace('-', ' ');
    }
}
