package dev.lineclear.model.layout;

import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import java.util.List;
import java.util.Map;

/**
 * Everything that a layout file declares or that is derived from it, before it is indexed.
 *
 * @param startSet the routes that are set when the railway opens, and whether each is left to work automatically
 */
public record Equipment(
        List<Box> boxes,
        List<Circuit> circuits,
        List<Points> points,
        List<Signal> signals,
        List<Route> routes,
        List<Section> sections,
        List<Place> places,
        Map<SectionId, List<Allowance>> allowances,
        Map<TrackId, List<Spot>> drawing,
        Map<TrackId, String> platformNames,
        Map<TrackId, String> lineNames,
        Map<SignalId, String> signalNames,
        Map<RouteId, Boolean> startSet) {

    public Equipment(
            List<Box> boxes,
            List<Circuit> circuits,
            List<Points> points,
            List<Signal> signals,
            List<Route> routes,
            List<Section> sections,
            List<Place> places,
            Map<SectionId, List<Allowance>> allowances,
            Map<TrackId, List<Spot>> drawing) {
        this(
                boxes,
                circuits,
                points,
                signals,
                routes,
                sections,
                places,
                allowances,
                drawing,
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of());
    }
}
