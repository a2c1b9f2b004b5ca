package dev.lineclear.model.layout.file;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Derives every route from the track graph. */
final class RouteSurvey {
    private final Draft draft;
    private final TrackGraph graph;
    private final Map<SignalId, SectionId> sectionEndingAt = new HashMap<>();

    RouteSurvey(Draft draft, TrackGraph graph) {
        this.draft = draft;
        this.graph = graph;
        for (Draft.SectionDraft section : draft.sections.all()) {
            SectionId other = sectionEndingAt.put(section.home(), section.id());
            if (other != null) {
                draft.sections.fault(section.id(), "ends at " + section.home() + ", and so does " + other);
            }
        }
    }

    List<Route> routes() {
        Map<RouteId, Route> routes = new LinkedHashMap<>();
        for (Signal entry : draft.signals.all()) {
            if (!entry.isStop()) {
                continue;
            }
            try {
                List<Walk> walks = Walk.beyond(entry.heading(), graph, walk -> graph.stopSignalAt(walk.last()) != null);
                if (walks.isEmpty()) {
                    throw new BadInput("has no route: every way beyond it runs against a one-way track");
                }
                for (Walk walk : walks) {
                    Route route = route(entry, walk, routes.keySet());
                    routes.put(route.id(), route);
                }
            } catch (BadInput e) {
                draft.signals.fault(entry.id(), e.reason());
            }
        }
        return List.copyOf(routes.values());
    }

    private Route route(Signal entry, Walk walk, Set<RouteId> taken) {
        Signal exit = graph.stopSignalAt(walk.last());
        SectionId section = exit == null ? null : sectionEndingAt.get(exit.id());
        if (exit != null && section == null && !exit.box().equals(entry.box())) {
            throw new BadInput("leads to " + exit.id() + " at another box, but no section ends there");
        }
        List<CircuitId> circuits = walk.circuitsOf(entry.box(), draft);
        Optional<Track> unseen = walk.unseenBy(entry.box(), draft);
        if (section == null && unseen.isPresent()) {
            throw new BadInput("leads over track " + unseen.get().id()
                    + ", which is in no section and needs a track circuit of " + entry.box());
        }
        for (PointsId points : walk.points().keySet()) {
            if (draft.points.get(points).ends().stream()
                    .noneMatch(end -> circuits.contains(graph.track(end.toe()).circuit()))) {
                throw new BadInput("leads over " + points + ", which " + entry.box() + " cannot lock");
            }
        }
        String name = entry.id() + ":" + (exit == null ? walk.last().track() : exit.id());
        RouteId id = new RouteId(name);
        for (int way = 2; taken.contains(id); way++) {
            id = new RouteId(name + ":" + way);
        }
        return new Route(
                id,
                entry.box(),
                entry.id(),
                exit == null ? null : exit.id(),
                walk.path(),
                walk.points(),
                circuits,
                section);
    }
}
