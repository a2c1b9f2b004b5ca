package dev.lineclear.model;

import org.jspecify.annotations.Nullable;

/**
 * Where a simulated train is just now. It is for displays only: no signalling decision rests on it.
 *
 * @param section the block section that its front is in
 * @param box the box whose track circuit its front is on
 * @param miles its mileage, where the track has one
 * @param lateSeconds how far it is behind its booked time
 * @param trainId tells it from any other train with its headcode
 * @param platform that its front is in
 * @param bookedPlatform for the stop that it is making, or its next
 * @param standingSince since when it has been kept from going on
 * @param waitingAt the signal that it is kept at
 */
public record Sighting(
        Headcode train,
        Direction direction,
        TrackId track,
        @Nullable SectionId section,
        @Nullable BoxId box,
        @Nullable Double miles,
        int mph,
        long lateSeconds,
        @Nullable String destination,
        @Nullable Integer trainId,
        @Nullable String platform,
        @Nullable String bookedPlatform,
        @Nullable RailwayTime standingSince,
        @Nullable SignalId waitingAt) {

    public Sighting(
            Headcode train,
            Direction direction,
            TrackId track,
            @Nullable SectionId section,
            @Nullable BoxId box,
            @Nullable Double miles,
            int mph,
            long lateSeconds,
            @Nullable String destination) {
        this(train, direction, track, section, box, miles, mph, lateSeconds, destination, null, null, null, null, null);
    }
}
