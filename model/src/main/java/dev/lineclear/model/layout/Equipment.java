package dev.lineclear.model.layout;

import java.util.List;

/** Everything that a layout file declares or that is derived from it, before it is indexed. */
public record Equipment(
        List<Box> boxes,
        List<Circuit> circuits,
        List<Points> points,
        List<Signal> signals,
        List<Route> routes,
        List<Section> sections,
        List<Place> places) {}
