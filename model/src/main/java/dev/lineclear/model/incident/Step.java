package dev.lineclear.model.incident;

/** A statement or confirmation that a box enters against an incident, as one step of its procedure. */
public enum Step {
    /** Consents to what the other box has asked, and where the procedure needs it, states that the section is clear. */
    AGREE,
    /** Turns down what the other box has asked, or its proposal to end. */
    DECLINE,
    TRAINS_STOPPED,
    TRAIN_NOT_STOPPED,
    /** The emergency call has been made, which stops every train in the section. */
    RADIO,
    LEVEL_CROSSINGS,
    HANDSIGNALLER,
    DRIVERS_TOLD,
    PILOT_PERMISSION,
    PILOT_BY_ROAD,
    /** Sends a train's description by bell or telephone. */
    DESCRIBE,
    ORDER_OF_TRAINS,
    CONTROL_AUTHORITY,
    REPLACE_STAFF,
    /** A train that the instruments do not show coming has arrived complete. */
    TRAIN_ARRIVED,
    /** Ends the incident. Where both boxes must agree, it states that the section is clear. */
    END,
    /** What obstructed the box's own track has been removed. The section stays closed until the incident is ended. */
    TRACK_CLEARED,
    /** Trains that have been coupled are to be taken out at the other end, after all. */
    CHANGE_WAY;

    public boolean needsController() {
        return this == CONTROL_AUTHORITY || this == REPLACE_STAFF;
    }
}
