package dev.lineclear.launcher.internal.drawing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Which parts of a drawing have something on them. */
final class Room {
    private static final int CELL = 64;
    private static final int TRACK_STEP = 6;

    record Area(double left, double top, double right, double bottom) {
        static Area around(Point middle, double width, double height) {
            return new Area(
                    middle.x() - width / 2, middle.y() - height / 2, middle.x() + width / 2, middle.y() + height / 2);
        }

        boolean overlaps(Area other) {
            return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
        }

        Area with(Area other) {
            return new Area(
                    Math.min(left, other.left),
                    Math.min(top, other.top),
                    Math.max(right, other.right),
                    Math.max(bottom, other.bottom));
        }

        Point nearestTo(Point point) {
            return new Point(Math.max(left, Math.min(point.x(), right)), Math.max(top, Math.min(point.y(), bottom)));
        }
    }

    private final Map<Long, List<Area>> byCell = new HashMap<>();
    private Area used = new Area(0, 0, 0, 0);

    /** The least area that holds everything. */
    Area used() {
        return used;
    }

    void take(Area area) {
        used = byCell.isEmpty() ? area : used.with(area);
        cells(area)
                .forEach(cell ->
                        byCell.computeIfAbsent(cell, empty -> new ArrayList<>()).add(area));
    }

    void take(Polyline line, double width) {
        for (int index = 1; index < line.points().size(); index++) {
            Point from = line.points().get(index - 1);
            Point to = line.points().get(index);
            int steps = from.x() == to.x() || from.y() == to.y() ? 1 : (int) (from.distanceTo(to) / TRACK_STEP) + 1;
            double length = from.distanceTo(to) / steps;
            for (int step = 0; step < steps; step++) {
                take(Area.around(from.plus(from.towards(to), step * length), width, width)
                        .with(Area.around(from.plus(from.towards(to), (step + 1) * length), width, width)));
            }
        }
    }

    boolean isFree(Area area) {
        return cells(area)
                .allMatch(cell -> byCell.getOrDefault(cell, List.of()).stream().noneMatch(area::overlaps));
    }

    private static LongStream cells(Area area) {
        return LongStream.rangeClosed(cell(area.left()), cell(area.right()))
                .flatMap(column -> LongStream.rangeClosed(cell(area.top()), cell(area.bottom()))
                        .map(row -> column * 1_000_003 + row));
    }

    private static long cell(double pixels) {
        return (long) Math.floor(pixels / CELL);
    }
}
