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
import java.util.stream.IntStream;

/** Where each joint is drawn, and the line that each track takes between its two. */
final class TrackGeometry implements Drawing {
    /** The room that is needed on one side of a road: for nothing but its track, for a signal or two lines of words, and for a name. */
    private static final int BARE = 16;

    private static final int LABELLED = 42;
    private static final int NAME = 18;

    private final Area area;
    private final Spacing spacing;
    private final Levels levels;
    private final Captions captions;
    private final int[] above;
    private final int[] below;
    private final Map<String, Spot> spots = new HashMap<>();

    TrackGeometry(Area area, Captions captions, Spacing spacing) {
        this.captions = captions;
        this.area = area;
        this.spacing = spacing;
        levels = new Levels(area, spacing);
        Map<Boolean, List<Road>> crossovers = area.roads.stream().collect(Collectors.partitioningBy(area::isCrossover));
        above = new int[levels.count()];
        below = new int[levels.count()];
        requireNonNull(crossovers.get(false)).forEach(this::makeRoom);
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
        return top(levels.count());
    }

    @Override
    public Spot at(String joint) {
        return requireNonNull(spots.get(joint));
    }

    private int y(Road road) {
        return top(levels.of(road)) + above[levels.of(road)];
    }

    private int top(int level) {
        return IntStream.range(0, level).map(each -> above[each] + below[each]).sum();
    }

    /** Down signals stand above the line and Up signals below, and each level is only as tall as its own need. */
    private void makeRoom(Road road) {
        int level = levels.of(road);
        for (Track track : road.tracks()) {
            int caption = captions.over(track)
                    .map(words -> captionHeight(track, words))
                    .orElse(0);
            int halfCaption =
                    captions.over(track).filter(Captions.Wording::station).isPresent() ? NAME / 2 : BARE;
            above[level] = IntStream.of(
                            above[level],
                            area.hasSignalOn(track, Direction.DOWN) ? LABELLED : BARE,
                            caption + halfCaption)
                    .max()
                    .orElseThrow();
            below[level] =
                    Math.max(below[level], area.hasSignalOn(track, Direction.UP) || caption < 0 ? LABELLED : BARE);
        }
    }

    /** Words go on whichever side of their track has no signal. A station's name always goes above. */
    private int captionHeight(Track track, Captions.Wording words) {
        if (!area.hasSignalOn(track, Direction.DOWN)) {
            return LABELLED - BARE;
        }
        return words.station()
                ? LABELLED + NAME / 2
                : area.hasSignalOn(track, Direction.UP) ? LABELLED + BARE : BARE - LABELLED;
    }

    @Override
    public Spot caption(Track track, Captions.Wording words) {
        Spot middle = middle(track);
        return new Spot(middle.x(), middle.y() - captionHeight(track, words));
    }

    /** Beside the headcode's berth, which is in the middle. */
    @Override
    public Spot platformPlate(Track track, String name) {
        Spot middle = middle(track);
        return new Spot(middle.x() - Spacing.BERTH / 2 - Spacing.PLATFORM_PLATE / 2, middle.y());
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
