package dev.lineclear.rules.interlocking;

/** The interlocking's timed releases, in railway seconds. */
public final class Timings {
    /** A track circuit may flicker clear under a train for less than this, and nothing is freed. */
    public static final int TRACK_PROVING_SECONDS = 2;

    /** A train that has left for the next box's track circuits is lost, if that box has not seen it after this. */
    static final int NEXT_BOX_SECONDS = 30;

    /** Long enough for a train that has seen a signal off to stop, or to reach it. */
    public static final int APPROACH_LOCK_SECONDS = 120;

    /** A train on a signal's berth has stopped after this, and a second more for each ten metres of the berth. */
    public static final int STANDING_SECONDS = 45;

    public static final int WELWYN_RELEASE_SECONDS = 120;

    private Timings() {}
}
