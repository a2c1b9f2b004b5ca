package dev.lineclear.model.incident;

/** What a box learns from a driver, from the window, or from its own equipment. */
public enum Finding {
    FAILED,
    MENDED,
    PORTION_LEFT,
    WITHOUT_AUTHORITY,
    LAMP_MISSING,
    LAMP_OUT,
    LAMP_PLACED,
    COMPLETE,
    INCOMPLETE,
    /** The driver has stopped of his own accord, and is waiting to be told what to do. */
    HALTED,
    /** The driver has been told to stay, and answers that he is at a stand and will not move. */
    STANDING,
    MOVING_AGAIN,
    /** A train with a permit has stopped at the signal at the end of its section. */
    AT_SIGNAL,
    /** The driver has repeated an authority back. */
    UNDERSTOOD,
    /** There is no such train, or it is not where the instruction needs it to be. */
    UNABLE,
    MOVE_DONE,
    COUPLED,
    LINE_CLEAR,
    LINE_OBSTRUCTED,
    HAS_STAFF,
    STAFF_PASSED,
    STAFF_GIVEN_UP,
    /** A train on the approach has been told to stay. */
    DETAINED,
    /** The train has gone on into the next section, and the box beyond has been told. */
    PASSED_ON,
    /** A train without authority has followed one that was signalled. */
    TWO_TRAINS,
    /** The pilot is at the end from which trains leave in the direction given. */
    PILOT_READY,
    /** A train that is to stop in the section has gone into it. */
    ENTERED,
    OVERDUE,
    /** The breakdown gang has taken the train away. */
    REMOVED,
    /** The driver has looked, and is still in rear of a signal that he seemed to have passed. */
    NOT_MOVED,
    /** The last train to be signalled towards the section has stopped beyond the signal, short of the section itself. */
    SHORT_OF_SECTION
}
