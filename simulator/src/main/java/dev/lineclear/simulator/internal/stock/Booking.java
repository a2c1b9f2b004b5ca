package dev.lineclear.simulator.internal.stock;

import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * What is planned for a train at one waypoint, besides its times.
 *
 * @param platform the booked one, as the layout names it, and likewise the {@code line}
 * @param metres how long the train is there, or 0 if it is as long as it was put on
 * @param sameStand it has not moved since the waypoint before
 * @param keepsClear no platform is booked, but the planned one keeps it out of another train's way
 */
public record Booking(
        @Nullable String platform,
        @Nullable String line,
        int metres,
        boolean sameStand,
        boolean keepsClear,
        @Nullable StockChange change) {
    public static final Booking NONE = ofLength(0);

    public static Booking ofLength(int metres) {
        return new Booking(null, null, metres, false, false, null);
    }

    public Booking ofMetres(int length) {
        return new Booking(platform, line, length, sameStand, keepsClear, change);
    }

    public Booking atSameStand() {
        return new Booking(platform, line, metres, true, keepsClear, change);
    }

    public Booking keepingClear() {
        return new Booking(platform, line, metres, sameStand, true, change);
    }

    public Booking with(@Nullable StockChange next) {
        return new Booking(platform, line, metres, sameStand, keepsClear, next);
    }

    public boolean isNamed() {
        return platform != null || line != null;
    }

    public boolean is(StockChange.Kind kind) {
        return change != null && change.kind() == kind;
    }

    public boolean isJoin() {
        return change != null && change.isJoin();
    }

    public boolean keepsTrain() {
        return change != null && change.keepsTrain();
    }

    /** Whether a track is the booked platform or, with none, on the booked line. */
    public boolean isMetAt(TrackId track, Layout layout) {
        return platform != null
                ? layout.platformAt(track).filter(platform::equals).isPresent()
                : line == null || layout.lineAt(track).filter(line::equals).isPresent();
    }
}
