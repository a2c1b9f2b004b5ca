package dev.lineclear.launcher.internal.drawing;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.Direction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The line that a track is drawn as, from its Up end. */
record Polyline(List<Point> points) {
    /** A point on the line, and the way that the line runs there. */
    record Along(Point at, Point forwards) {}

    Polyline scaled(double times) {
        return new Polyline(points.stream()
                .map(point -> new Point(point.x() * times, point.y() * times))
                .toList());
    }

    /** In the order that a train going this way meets its points. */
    Polyline going(Direction direction) {
        List<Point> ordered = new ArrayList<>(points);
        if (direction == Direction.UP) {
            Collections.reverse(ordered);
        }
        return new Polyline(ordered);
    }

    double length() {
        return IntStream.range(1, points.size())
                .mapToDouble(index -> points.get(index - 1).distanceTo(points.get(index)))
                .sum();
    }

    Along at(double share) {
        double left = share * length();
        Along last = new Along(points.get(0), new Point(1, 0));
        for (int index = 1; index < points.size(); index++) {
            Point from = points.get(index - 1);
            double length = from.distanceTo(points.get(index));
            if (length > 0) {
                Point forwards = from.towards(points.get(index));
                last = new Along(from.plus(forwards, Math.min(left, length)), forwards);
                left -= length;
                if (left <= 0) {
                    break;
                }
            }
        }
        return last;
    }

    String path() {
        return points.stream().map(Point::text).collect(joining("L", "M", ""));
    }
}
