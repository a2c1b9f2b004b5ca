package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Derives a route's flank protection and overlap from the track, and then applies what the layout says instead. */
final class ProtectionDerivation {
    /** Points further than this from the route are too far off for an overrun to reach it. */
    private static final int FLANK_METRES = 300;

    private final Draft draft;
    private final TrackGraph graph;

    ProtectionDerivation(Draft draft, TrackGraph graph) {
        this.draft = draft;
        this.graph = graph;
    }

    Route.Protection of(RouteId id, Signal entry, @Nullable Signal exit, Walk walk) {
        Draft.RouteOverride given = draft.routes.has(id)
                ? draft.routes.get(id)
                : new Draft.RouteOverride(id, false, Map.of(), List.of(), null, List.of());
        Map<PointsId, Lie> flank = flank(entry.box(), walk);
        given.noFlank().forEach(flank::remove);
        given.flank().forEach((points, lie) -> {
            if (!draft.points.has(points)
                    || !draft.points.get(points).box().equals(entry.box())
                    || walk.points().containsKey(points)) {
                draft.routes.fault(
                        id,
                        "cannot have " + points + " on its flank: they must be points of " + entry.box()
                                + " that are not in the route");
            }
            flank.put(points, lie);
        });
        // Another box locks the overlap of its own signal, as a part of its slot or its clearing point.
        if (exit == null || !exit.box().equals(entry.box())) {
            return new Route.Protection(flank, ClearingPoint.NONE, null, given.conflicts());
        }
        return new Route.Protection(
                flank,
                overlap(exit, requireNonNullElse(given.overlapMetres(), exit.overlapMetres())),
                exit.reducedOverlapMetres() == 0 ? null : overlap(exit, exit.reducedOverlapMetres()),
                given.conflicts());
    }

    /** Follows the leg that the route does not take, at each of its points, to points that can lead away from it. */
    private Map<PointsId, Lie> flank(BoxId box, Walk walk) {
        Map<PointsId, Lie> flank = new LinkedHashMap<>();
        Set<TrackId> used = walk.path().stream().map(Heading::track).collect(Collectors.toSet());
        walk.points()
                .forEach((id, lie) -> draft.points.get(id).ends().stream()
                        .filter(end -> used.contains(end.toe()))
                        .forEach(end -> {
                            Track leg = graph.track(end.leg(lie.opposite()));
                            String joint = TrackGraph.jointOf(end.tracks().stream()
                                            .map(graph::track)
                                            .toList())
                                    .orElseThrow();
                            turningAway(new Heading(
                                            leg.id(), leg.upEnd().equals(joint) ? Direction.DOWN : Direction.UP))
                                    .filter(link -> !walk.points().containsKey(link.points())
                                            && draft.points
                                                    .get(requireNonNull(link.points()))
                                                    .box()
                                                    .equals(box))
                                    .ifPresent(link -> flank.putIfAbsent(
                                            requireNonNull(link.points()),
                                            link.lie().opposite()));
                        }));
        return flank;
    }

    private Optional<TrackGraph.Link> turningAway(Heading leg) {
        Heading at = leg;
        for (double metres = graph.track(at).metres();
                metres <= FLANK_METRES && graph.beyond(at).size() == 1;
                metres += graph.track(at).metres()) {
            TrackGraph.Link link = graph.beyond(at).get(0);
            if (link.points() != null) {
                return Optional.of(link);
            }
            at = link.to();
        }
        return Optional.empty();
    }

    /** Trailing points in it are locked. Facing points may lie either way, so both ways are kept clear. */
    ClearingPoint overlap(Signal signal, int metres) {
        if (metres == 0) {
            return ClearingPoint.NONE;
        }
        List<Walk> walks = Walk.beyond(signal.heading(), graph, walk -> graph.metres(walk.path()) >= metres);
        walks.stream()
                .flatMap(walk -> walk.unseenBy(signal.box(), draft).stream())
                .findFirst()
                .ifPresent(track -> {
                    throw new BadInput("needs an overlap of " + metres + " m beyond " + signal.id() + ", where track "
                            + track.id() + " has no track circuit of " + signal.box());
                });
        Map<PointsId, Lie> points =
                new LinkedHashMap<>(walks.isEmpty() ? Map.of() : walks.get(0).points());
        points.entrySet()
                .removeIf(set -> walks.stream().anyMatch(walk -> walk.points().get(set.getKey()) != set.getValue()));
        return new ClearingPoint(
                points,
                walks.stream()
                        .flatMap(walk -> walk.circuitsOf(signal.box(), draft).stream())
                        .distinct()
                        .toList(),
                metres);
    }
}
