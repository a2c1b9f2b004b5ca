package dev.lineclear.model.incident;

/** What a driver is told. A signaller gives some of them in so many words; the rest come with an authority. */
public enum Instruction {
    /** Stop, and stay until told to go on. */
    STAY(true),
    /** Go on, at caution as far as the next signal. */
    PROCEED(true),
    /** Go through the next section at caution. */
    CAUTION(true),
    COUPLE(true),
    CHECK_TRAIN(true),
    PLACE_LAMP(true),
    SHOW_STAFF(true),
    /** Give the staff to the driver of the assisting train. */
    PASS_STAFF(true),
    GIVE_UP_STAFF(true),
    /** This box no longer needs the train to stay. */
    RELEASE(false),
    /** What he was told to do in a section no longer stands. */
    CANCELLED(false),
    SET_BACK(false),
    CALL_ON(false),
    /** Go into the section without its usual authority, or its staff. */
    TICKET(false),
    /** The same, with the staff that the box has been keeping. */
    TICKET_AND_STAFF(false),
    EXAMINE(false),
    TO_OBSTRUCTION(false),
    STOP_IN_SECTION(false),
    SHUNT(false),
    /** Make sure that he has not passed the signal. */
    CONFIRM_POSITION(false);

    private final boolean spoken;

    Instruction(boolean spoken) {
        this.spoken = spoken;
    }

    public boolean isSpoken() {
        return spoken;
    }
}
