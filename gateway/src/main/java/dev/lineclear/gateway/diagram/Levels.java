package dev.lineclear.gateway.diagram;

import static java.util.Objects.requireNonNull;

import dev.lineclear.gateway.diagram.Area.Road;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The level that each road is drawn on, counting downwards. The Down line is above the Up, as trains keep to the left. */
final class Levels {
    private static final int CLEARANCE = 24;
    private static final int CROSSING_COST = 10;
    private static final int WRONG_SIDE_COST = 3;

    /** Where one road runs into another, directly or by a crossover. */
    private record Connection(Road one, Road other, int x) {
        Road across(Road road) {
            return one.number() == road.number() ? other : one;
        }

        boolean touches(Road road) {
            return one.number() == road.number() || other.number() == road.number();
        }
    }

    private record Span(int left, int right) {
        boolean covers(int x) {
            return left < x && x < right;
        }
    }

    private final Area area;
    private final Map<Integer, Span> spans = new HashMap<>();
    private final Map<Integer, Integer> levels = new HashMap<>();
    private final List<Connection> connections = new ArrayList<>();
    private final List<Road> placed = new ArrayList<>();

    Levels(Area area, Spacing spacing) {
        this.area = area;
        List<Road> waiting = new ArrayList<>();
        for (Road road : area.roads) {
            IntSummaryStatistics across = road.tracks().stream()
                    .flatMap(track -> Area.ends(track).stream())
                    .mapToInt(spacing::of)
                    .summaryStatistics();
            spans.put(road.number(), new Span(across.getMin(), across.getMax()));
            if (area.isCrossover(road)) {
                connections.add(new Connection(
                        area.roadAt(road.turnouts().get(0)),
                        area.roadAt(road.turnouts().get(1)),
                        (across.getMin() + across.getMax()) / 2));
            } else {
                waiting.add(road);
                road.turnouts()
                        .forEach(joint -> connections.add(new Connection(road, area.roadAt(joint), spacing.of(joint))));
            }
        }
        List<Road> sideBySide = runningLines();
        waiting.removeAll(sideBySide);
        for (Road road : sideBySide) {
            levels.put(road.number(), placed.size());
            placed.add(road);
        }
        // Through lines come first, then branches in the order that they leave them, and the longest of equals.
        while (!waiting.isEmpty()) {
            Road next = Collections.min(
                    waiting,
                    Comparator.<Road, Boolean>comparing(
                                    road -> !road.turnouts().stream().allMatch(joint -> isPlaced(area.roadAt(joint))))
                            .thenComparing(road -> !road.turnouts().isEmpty())
                            .thenComparing(road -> road.tracks().stream().allMatch(track -> track.crosses() == null))
                            .thenComparing(
                                    road -> span(road).left() - span(road).right()));
            waiting.removeIf(road -> road.number() == next.number());
            place(next);
        }
        int top = levels.values().stream().reduce(0, Math::min);
        levels.replaceAll((road, level) -> level - top);
    }

    /** Where more than two one-way lines run through platforms, they are drawn in the order that the layout has those. */
    private List<Road> runningLines() {
        List<Road> lines = area.tracks.stream()
                .filter(track -> area.layout.platformAt(track.id()).isPresent())
                .map(track -> area.roadOf(track.id()))
                .filter(road -> road.tracks().stream().anyMatch(this::isOneWayToAnEdge))
                .filter(road -> !area.isCrossover(road))
                .distinct()
                .toList();
        return lines.size() > 2 ? lines : List.of();
    }

    private boolean isOneWayToAnEdge(Track track) {
        return track.oneWay() != null
                && Stream.of(Direction.values()).anyMatch(end -> area.isOpen(new Heading(track.id(), end)));
    }

    int of(Road road) {
        return requireNonNull(levels.get(road.number()));
    }

    int count() {
        return levels.values().stream().reduce(0, Math::max) + 1;
    }

    /** Whether nothing else is drawn on a road's level between it and one edge of the diagram. */
    boolean reachesEdge(Road road, Direction edge) {
        return placed.stream()
                .filter(other -> of(other) == of(road))
                .noneMatch(other -> edge == Direction.UP
                        ? span(other).left() < span(road).left()
                        : span(other).right() > span(road).right());
    }

    private boolean isPlaced(Road road) {
        return levels.containsKey(road.number());
    }

    private Span span(Road road) {
        return requireNonNull(spans.get(road.number()));
    }

    private void place(Road road) {
        IntSummaryStatistics used =
                levels.values().stream().mapToInt(level -> level).summaryStatistics();
        int best = placed.isEmpty()
                ? 0
                : IntStream.rangeClosed(used.getMin() - 1, used.getMax() + 1)
                        .boxed()
                        .filter(level -> placed.stream().noneMatch(other -> of(other) == level && overlap(road, other)))
                        .min(Comparator.comparingInt(level -> cost(road, level)))
                        .orElseThrow();
        levels.put(road.number(), best);
        placed.add(road);
    }

    private boolean overlap(Road one, Road other) {
        return span(one).left() < span(other).right() + CLEARANCE
                && span(other).left() < span(one).right() + CLEARANCE;
    }

    private int cost(Road road, int level) {
        int cost = 0;
        for (Connection connection : connections) {
            if (connection.touches(road) && isPlaced(connection.across(road))) {
                int from = of(connection.across(road));
                cost += 2 * Math.abs(level - from);
                for (Road other : placed) {
                    if (isBetween(of(other), from, level) && span(other).covers(connection.x())) {
                        cost += crosses(road, other) ? -CROSSING_COST : CROSSING_COST;
                    }
                }
            } else if (isPlaced(connection.one())
                    && isPlaced(connection.other())
                    && span(road).covers(connection.x())
                    && isBetween(level, of(connection.one()), of(connection.other()))) {
                cost += CROSSING_COST;
            }
        }
        for (Road other : placed) {
            if (overlap(road, other) && Integer.signum(lean(road) - lean(other)) == Integer.signum(of(other) - level)) {
                cost += WRONG_SIDE_COST;
            }
        }
        return cost;
    }

    /** Whether the two really cross, on the level. */
    private static boolean crosses(Road one, Road other) {
        return one.tracks().stream()
                .anyMatch(track -> other.tracks().stream().anyMatch(each -> Area.cross(track, each)));
    }

    /** 1 for a road that belongs low on the diagram, and -1 for one that belongs high. */
    private int lean(Road road) {
        return Integer.signum(road.tracks().stream()
                .flatMap(track -> Stream.concat(
                        Stream.ofNullable(track.oneWay()),
                        area.signalsOn(track).stream()
                                .filter(signal -> signal.kind() == Signal.Kind.STARTER && !endsAtBuffers(signal))
                                .map(signal -> signal.heading().direction())))
                .mapToInt(direction -> direction == Direction.UP ? 1 : -1)
                .sum());
    }

    /** Every starter of a terminus faces one way, whichever side it is on. */
    private boolean endsAtBuffers(Signal starter) {
        Heading back = starter.heading().reversed();
        return area.graph.beyond(back).isEmpty() && !area.graph.leavesLayout(back);
    }

    private static boolean isBetween(int level, int one, int other) {
        return Math.min(one, other) < level && level < Math.max(one, other);
    }
}
