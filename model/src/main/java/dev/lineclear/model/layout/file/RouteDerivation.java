package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives every route from the track graph. */
final class RouteDerivation {
    private final Draft draft;
    private final TrackGraph graph;
    private final ProtectionDerivation protection;
    private final Map<SignalId, Draft.SectionHome> sectionEndingAt = new HashMap<>();
    private final Map<Heading, Draft.SectionHome> branchBeyond = new HashMap<>();
    private final Set<RouteId> named = new LinkedHashSet<>();

    RouteDerivation(Draft draft, TrackGraph graph) {
        this.draft = draft;
        this.graph = graph;
        protection = new ProtectionDerivation(draft, graph);
        for (Draft.SectionHome end : draft.sectionHomes) {
            Draft.SectionHome other = sectionEndingAt.put(end.home(), end);
            if (other != null) {
                draft.fault(end, "ends at " + end.home() + ", and so does " + other.id());
            }
            if (end.method().isOutAndBack()) {
                branchBeyond.put(draft.signals.get(end.home()).heading().reversed(), end);
            }
        }
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        for (Signal entry : draft.signals.all()) {
            try {
                if (entry.isStop()) {
                    routes.addAll(routesFrom(entry));
                }
            } catch (BadInput e) {
                draft.signals.fault(entry.id(), e.reason());
                draft.mistakes.doubt(entry.id());
                draft.hasAllItsRoutes = false;
            }
        }
        for (Draft.RouteOverride given : draft.routes.all()) {
            Stream.concat(Stream.of(given.id()), given.conflicts().stream())
                    .filter(id -> !named.contains(id)
                            && !draft.mistakes.isInDoubt(id.text().split(":", -1)[0]))
                    .forEach(id ->
                            draft.mistakes.add(draft.routes.lineOf(given.id()), Draft.unknown("route", id, named)));
        }
        return routes;
    }

    private List<Route> routesFrom(Signal entry) {
        List<Route> routes = new ArrayList<>();
        for (Walk walk : Walk.beyond(entry.heading(), graph, way -> graph.stopSignalAt(way.last()) != null)) {
            if (crossesBack(walk)) {
                continue;
            }
            Signal exit = graph.stopSignalAt(walk.last());
            RouteId id = name(entry.id() + ":" + (exit == null ? walk.last().track() : exit.id()));
            if (!draft.routes.has(id) || !draft.routes.get(id).remove()) {
                routes.add(route(id, entry, exit, walk));
            }
        }
        if (routes.isEmpty()) {
            throw new BadInput("has no route: every way beyond it runs against a one-way track, or has been removed");
        }
        if (entry.working().isAutomatic()
                && (routes.size() > 1 || !routes.get(0).points().isEmpty())) {
            throw new BadInput("is automatic, but there are points in its route; make it semi-automatic");
        }
        return routes;
    }

    private boolean crossesBack(Walk walk) {
        return walk.points().entrySet().stream()
                .anyMatch(set -> set.getValue() == Lie.REVERSE
                        && draft.opposedCrossovers.containsKey(set.getKey())
                        && walk.points().get(draft.opposedCrossovers.get(set.getKey())) == Lie.REVERSE);
    }

    private RouteId name(String plain) {
        RouteId id = new RouteId(plain);
        for (int way = 2; !named.add(id); way++) {
            id = new RouteId(plain + ":" + way);
        }
        return id;
    }

    private Route route(RouteId id, Signal entry, @Nullable Signal exit, Walk walk) {
        Draft.SectionHome section = walk.path().stream()
                .map(branchBeyond::get)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> Optional.ofNullable(exit).map(home -> sectionEndingAt.get(home.id())))
                .orElse(null);
        if (exit != null && section == null && !exit.box().equals(entry.box())) {
            throw new BadInput("leads to " + exit.id()
                    + " at another box, but no section ends there; list one under 'sections:' with 'home: " + exit.id()
                    + "'");
        }
        if (entry.form() == Signal.Form.NONE
                && (section == null || !section.method().isOutAndBack())) {
            throw new BadInput("has the form none, which is only for the far end of a one-train section");
        }
        checkDetected(entry, exit, walk, section);
        checkWarned(entry, exit, walk);
        List<CircuitId> circuits = entry.form() == Signal.Form.NONE ? List.of() : walk.circuitsOf(entry.box(), draft);
        for (PointsId points : walk.points().keySet()) {
            if (draft.points.get(points).ends().stream()
                    .noneMatch(end -> circuits.contains(graph.track(end.toe()).circuit()))) {
                throw new BadInput("leads over " + points + ", which " + entry.box() + " cannot lock");
            }
        }
        return new Route(
                id,
                entry.box(),
                entry.id(),
                exit == null ? null : exit.id(),
                walk.path(),
                walk.points(),
                circuits,
                section == null ? null : section.id(),
                protection.of(id, entry, exit, walk));
    }

    /** Outside a block section, only track circuits can say that a route is clear. */
    private void checkDetected(Signal entry, @Nullable Signal exit, Walk walk, Draft.@Nullable SectionHome section) {
        if (section != null && !section.method().isDetectedThroughout()) {
            return;
        }
        BoxId ahead = exit == null ? entry.box() : exit.box();
        walk.path().stream()
                .map(graph::track)
                .dropWhile(track -> entry.box().equals(draft.ownerOf(track)))
                .filter(track -> !ahead.equals(draft.ownerOf(track)))
                .findFirst()
                .ifPresent(track -> {
                    throw new BadInput("leads over track " + track.id()
                            + ", which is in no block section and needs a track circuit of " + ahead);
                });
    }

    /** A driver who is running on a two-aspect signal learns of a danger at the next box only from a distant. */
    private void checkWarned(Signal entry, @Nullable Signal exit, Walk walk) {
        boolean unwarned = entry.form() == Signal.Form.TWO_ASPECT
                && entry.kind() != Signal.Kind.SHUNT
                && exit != null
                && !exit.form().isMarker()
                && (exit.kind() == Signal.Kind.HOME || exit.kind() == Signal.Kind.INTERMEDIATE)
                && walk.path().stream().allMatch(heading -> graph.distantAt(heading) == null);
        if (unwarned) {
            throw new BadInput("has two aspects, and there is no distant after it to warn of "
                    + requireNonNull(exit).id());
        }
    }
}
