package dev.lineclear.gateway.diagram;

import static java.util.Objects.requireNonNull;

import dev.lineclear.gateway.diagram.Area.Road;
import dev.lineclear.gateway.diagram.Diagram.Spot;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Where each joint is drawn, and the line that each track takes between its two. */
final class TrackGeometry implements Drawing {
    /** Room above a road for its signals and a caption, and below it for signals. */
    private static final int ABOVE = 72;

    private static final int BELOW = 44;

    private final Area area;
    private final Spacing spacing;
    private final Levels levels;
    private final Map<String, Spot> spots = new HashMap<>();

    TrackGeometry(Area area, Spacing spacing) {
        this.area = area;
        this.spacing = spacing;
        levels = new Levels(area, spacing);
        Map<Boolean, List<Road>> crossovers = area.roads.stream().collect(Collectors.partitioningBy(area::isCrossover));
        requireNonNull(crossovers.get(false)).forEach(this::layLevel);
        requireNonNull(crossovers.get(false)).forEach(this::layDiamonds);
        requireNonNull(crossovers.get(true)).forEach(this::laySlanting);
    }

    @Override
    public int width() {
        return spacing.width();
    }

    @Override
    public Spot plate(Spot joint, int towardsToe) {
        return new Spot(joint.x() + towardsToe * (Spacing.PLATE / 2 + 2), joint.y());
    }

    @Override
    public int height() {
        return levels.count() * (ABOVE + BELOW);
    }

    @Override
    public Spot at(String joint) {
        return requireNonNull(spots.get(joint));
    }

    private int y(Road road) {
        return ABOVE + levels.of(road) * (ABOVE + BELOW);
    }

    private void layLevel(Road road) {
        for (Track track : road.tracks()) {
            for (Direction end : Direction.values()) {
                boolean toEdge = area.isOpen(new Heading(track.id(), end)) && levels.reachesEdge(road, end);
                int edge = end == Direction.UP ? Spacing.MARGIN : spacing.width() - Spacing.MARGIN;
                if (!area.turnsOut(track, track.end(end))) {
                    spots.put(track.end(end), new Spot(toEdge ? edge : spacing.of(track.end(end)), y(road)));
                }
            }
        }
    }

    /** A branch that crosses a line on the level comes at it from the side on which it turned out. */
    private void layDiamonds(Road road) {
        for (Track track : road.tracks()) {
            Optional<Track> crossed = area.tracks.stream()
                    .filter(other -> Area.cross(track, other))
                    .findFirst();
            if (road.turnouts().size() == 1
                    && crossed.isPresent()
                    && !area.isCrossover(area.roadOf(crossed.get().id()))) {
                Spot turnout = at(road.turnouts().get(0));
                int over = y(area.roadOf(crossed.get().id()));
                String near = Collections.min(
                        Area.ends(track),
                        Comparator.comparing(joint -> Math.abs(at(joint).x() - turnout.x())));
                if ((turnout.y() - over) * (y(road) - over) < 0
                        && !road.turnouts().contains(near)) {
                    spots.put(near, new Spot(at(near).x(), (turnout.y() + over) / 2));
                }
            }
        }
    }

    private void laySlanting(Road road) {
        Spot from = at(road.turnouts().get(0));
        Spot to = at(road.turnouts().get(1));
        road.tracks().stream()
                .flatMap(track -> Area.ends(track).stream())
                .forEach(joint -> spots.computeIfAbsent(joint, unplaced -> {
                    int x = spacing.of(joint);
                    return new Spot(
                            x,
                            to.x() == from.x()
                                    ? (from.y() + to.y()) / 2
                                    : from.y() + (to.y() - from.y()) * (x - from.x()) / (to.x() - from.x()));
                }));
    }

    /** It slants away from any road that it turns out of. */
    @Override
    public List<Spot> line(Track track) {
        Spot up = at(track.upEnd());
        Spot down = at(track.downEnd());
        Road road = area.roadOf(track.id());
        if (area.isCrossover(road)) {
            return List.of(up, down);
        }
        List<Spot> line = new ArrayList<>(List.of(up));
        boolean fromUp = area.turnsOut(track, track.upEnd());
        boolean fromDown = area.turnsOut(track, track.downEnd());
        if (fromUp) {
            line.add(new Spot(up.x() + Spacing.SLANT, fromDown ? y(road) : down.y()));
        }
        if (fromDown) {
            line.add(new Spot(down.x() - Spacing.SLANT, fromUp ? y(road) : up.y()));
        }
        line.add(down);
        return line;
    }

    @Override
    public Spot middle(Track track) {
        List<Spot> line = line(track);
        int first = line.size() > 2 && area.turnsOut(track, track.upEnd()) ? 1 : 0;
        return new Spot(
                (line.get(first).x() + line.get(first + 1).x()) / 2,
                (line.get(first).y() + line.get(first + 1).y()) / 2);
    }
}
