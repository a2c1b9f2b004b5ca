package dev.lineclear.model.layout;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import java.util.List;
import java.util.Map;

/** Everything that a layout file declares or that is derived from it, before it is indexed. */
public record Equipment(
        List<Box> boxes,
        List<Circuit> circuits,
        List<Points> points,
        List<Signal> signals,
        List<Route> routes,
        List<Section> sections,
        List<Place> places,
        Map<SectionId, List<Allowance>> allowances,
        Map<TrackId, List<Spot>> drawing) {}
