package dev.lineclear.simulator.world;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.layout.Signal;

/** Times how long a train is kept from going on. A driver who is kept at a signal rings its box, once. */
final class Detention {
    private static final int RINGS_AFTER_MINUTES = 2;

    private Detention() {}

    /** A train that is {@code held} has failed, or has been told to stay. */
    static void note(DrivingContext cab, boolean held) {
        RailwayTime now = cab.update.now();
        if (cab.speed > 0 || !(held || wantsToGo(cab))) {
            cab.standingSince = null;
        } else if (cab.standingSince == null) {
            cab.standingSince = now;
        } else if (!held && now.secondsSince(cab.standingSince) == 60L * RINGS_AFTER_MINUTES) {
            cab.after().waitingAt(cab.graph).ifPresent(signal -> ring(cab, signal));
        }
    }

    /** One with no timetable has nowhere to go but past the signal in front of it. */
    private static boolean wantsToGo(DrivingContext cab) {
        return !cab.update.now().isBefore(cab.waitUntil)
                && (cab.waypoints.isEmpty()
                        ? cab.front().stopSignal() != null
                        : !cab.isFinished()
                                && !(cab.isAwaitingChange()
                                        && cab.update
                                                .now()
                                                .isBefore(cab.waypoints
                                                        .get(cab.next)
                                                        .depart())));
    }

    private static void ring(DrivingContext cab, Signal signal) {
        if (!cab.isAwaitingChange()) {
            cab.update.ring(
                    signal.box(),
                    new Telephoned(
                            null,
                            signal.box(),
                            cab.headcode,
                            "Driver of " + cab.headcode + " here. I have been waiting at " + signal.id() + " for "
                                    + RINGS_AFTER_MINUTES + " minutes."));
        }
    }
}
