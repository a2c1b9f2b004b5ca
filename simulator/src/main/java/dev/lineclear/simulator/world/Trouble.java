package dev.lineclear.simulator.world;

/** One thing that is wrong with a train. */
public enum Trouble {
    FAILED,
    /** It has failed, and its driver will say so once it has stopped. */
    UNREPORTED,
    LAMP_MISSING,
    LAMP_OUT,
    /** Its rear portion has been left behind. */
    INCOMPLETE,
    /** It is that rear portion. */
    DRIVERLESS,
    WILL_OVERRUN,
    /** It has passed a signal or set off with no authority, and has not had a fresh one. */
    WITHOUT_AUTHORITY
}
