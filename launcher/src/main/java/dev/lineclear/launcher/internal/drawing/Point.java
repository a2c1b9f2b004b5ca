package dev.lineclear.launcher.internal.drawing;

/** A point or a vector, in pixels. {@code y} counts downwards. */
record Point(double x, double y) {
    Point plus(Point other, double times) {
        return new Point(x + other.x * times, y + other.y * times);
    }

    double distanceTo(Point other) {
        return Math.hypot(other.x - x, other.y - y);
    }

    /** One pixel long. */
    Point towards(Point other) {
        double length = distanceTo(other);
        return length == 0 ? new Point(1, 0) : new Point((other.x - x) / length, (other.y - y) / length);
    }

    /** The side of a train that is going this way. */
    Point left() {
        return new Point(y, -x);
    }

    String text() {
        return Math.round(x) + " " + Math.round(y);
    }
}
