package dev.lineclear.gateway.diagram;

import dev.lineclear.gateway.internal.view.DrawnPlatform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A box's diagram and what is in its frame. Lengths are in pixels and not to scale, and Down trains run from left to
 * right.
 *
 * @param timingPoints the TIPLOCs that lie on the box's own track
 */
public record Diagram(
        String box,
        int width,
        int height,
        List<DrawnTrack> tracks,
        List<DrawnSignal> signals,
        List<DrawnPoints> points,
        List<Berth> berths,
        List<Caption> captions,
        List<DrawnRoute> routes,
        List<BlockEnd> sections,
        List<String> timingPoints,
        List<DrawnPlatform> platforms) {

    public Diagram(
            String box,
            int width,
            int height,
            List<DrawnTrack> tracks,
            List<DrawnSignal> signals,
            List<DrawnPoints> points,
            List<Berth> berths,
            List<Caption> captions,
            List<DrawnRoute> routes,
            List<BlockEnd> sections,
            List<String> timingPoints) {
        this(box, width, height, tracks, signals, points, berths, captions, routes, sections, timingPoints, List.of());
    }

    public record Spot(int x, int y) {}

    /**
     * A track, from its Up end to its Down end.
     *
     * @param buffers where it ends at a buffer stop
     */
    public record DrawnTrack(
            String id,
            List<Spot> line,
            @Nullable String circuit,
            @Nullable String section,
            boolean tunnel,
            List<Spot> buffers) {}

    /**
     * A signal, with the number of its lever.
     *
     * @param standing a train can be put on the line behind it
     * @param label its name and number, as they are written everywhere
     */
    public record DrawnSignal(
            String id,
            int number,
            String name,
            String kind,
            String form,
            String working,
            String direction,
            Spot at,
            @Nullable String berth,
            boolean standing,
            String label) {
        public DrawnSignal(
                String id,
                int number,
                String name,
                String kind,
                String form,
                String working,
                String direction,
                Spot at,
                @Nullable String berth,
                boolean standing) {
            this(id, number, name, kind, form, working, direction, at, berth, standing, name + " (" + number + ")");
        }
    }

    public record DrawnPoints(String id, int number, String name, boolean groundFrame, List<PointsEnd> ends) {}

    /** One end of a set of points: where its number goes, its joint, and the track of each leg. */
    public record PointsEnd(Spot plate, Spot joint, String normal, String reverse) {}

    /** Where a headcode is shown: that described at a {@code signal}, or that of the train in a {@code section}. */
    public record Berth(
            Spot at, @Nullable String signal, @Nullable String section) {}

    public record Caption(String text, Spot at, boolean station) {}

    /**
     * A route.
     *
     * @param exit its exit signal, if this box has it
     * @param end where it ends, or leaves the diagram
     */
    public record DrawnRoute(
            String id,
            String entry,
            @Nullable String exit,
            String to,
            Spot end,
            List<String> tracks,
            @Nullable String section,
            boolean reducedOverlap) {}

    /**
     * This box's end of a section.
     *
     * @param sends the direction of the trains that it sends in, if any, and likewise those that it {@code receives}
     * @param slotted it gives the slot by hand
     */
    public record BlockEnd(
            String id,
            String method,
            String neighbour,
            String name,
            @Nullable String sends,
            @Nullable String receives,
            boolean staff,
            boolean slotted) {}
}
