package dev.lineclear.model.layout.file;

import dev.lineclear.model.Speed;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.List;

/**
 * How the line between two stations of the short form is built and worked.
 *
 * @param tracks 1, 2 or 4
 * @param form of its signals
 * @param staff a one-train branch has a train staff
 * @param tunnel the line runs through one
 */
record Link(Method method, int tracks, Speed speed, Signal.Form form, boolean staff, boolean tunnel) {
    private static final int COLOUR_LIGHT_OVERLAP_METRES = 180;
    private static final int QUARTER_MILE_METRES = 403;
    private static final int LEAST_WARNING_METRES = 600;
    private static final double FREIGHT_BRAKING = 0.3;

    /** The usual one is first. */
    static List<Signal.Form> formsFor(Method method) {
        return switch (method) {
            case ABSOLUTE_BLOCK, ONE_TRAIN_WORKING -> List.of(Signal.Form.SEMAPHORE, Signal.Form.TWO_ASPECT);
            case TOKENLESS_BLOCK -> List.of(Signal.Form.TWO_ASPECT, Signal.Form.SEMAPHORE);
            case TRACK_CIRCUIT_BLOCK ->
                List.of(Signal.Form.THREE_ASPECT, Signal.Form.FOUR_ASPECT, Signal.Form.TWO_ASPECT);
            case ERTMS_LEVEL_2 -> List.of(Signal.Form.MARKER);
        };
    }

    static int usualOverlapMetres(Signal.Form form) {
        return form.warns() ? COLOUR_LIGHT_OVERLAP_METRES : 0;
    }

    /** Under track circuit block, a signal has an overlap whatever its form (TS2-2). */
    int overlapMetres() {
        return method.isDetectedThroughout() && !method.hasCabSignalling() ? COLOUR_LIGHT_OVERLAP_METRES : 0;
    }

    boolean single() {
        return tracks == 1;
    }

    boolean hasFourTracks() {
        return tracks == 4;
    }

    /** The line that runs off the layout beyond a station at the end of this link. It is not single, and has lineside signals. */
    Link fringe() {
        return new Link(
                method, Math.max(2, tracks), speed, form.isMarker() ? Signal.Form.TWO_ASPECT : form, false, false);
    }

    Link noFasterThan(Speed limit) {
        return limit.mph() < speed.mph() ? new Link(method, tracks, limit, form, staff, tunnel) : this;
    }

    /** From a home signal to the platform: enough for the method's clearing point, or for an overlap. */
    int throatMetres() {
        return method.hasBlockInstruments() ? QUARTER_MILE_METRES : 200;
    }

    /** The same at a larger station, where a tokenless line's longer clearing point must also end short of the points. */
    int leadMetres() {
        return method.hasAcceptanceSwitch() && form == Signal.Form.SEMAPHORE ? QUARTER_MILE_METRES : throatMetres();
    }

    /** A distant stands where the worst-braked train can still stop at the home from line speed. */
    double warningMetres() {
        return Math.max(LEAST_WARNING_METRES, brakingMetres());
    }

    double brakingMetres() {
        return Math.rint(Math.pow(speed.metresPerSecond(), 2) / (2 * FREIGHT_BRAKING));
    }

    Signal.Form distantForm() {
        return form == Signal.Form.SEMAPHORE ? form : Signal.Form.TWO_ASPECT;
    }

    List<Track.Feature> features() {
        return tunnel ? List.of(Track.Feature.TUNNEL) : List.of();
    }
}
