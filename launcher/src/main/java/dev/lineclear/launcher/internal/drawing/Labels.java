package dev.lineclear.launcher.internal.drawing;

import dev.lineclear.launcher.internal.drawing.Room.Area;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Writes each name in the nearest free space to its thing, with a thin line to it if that is not close. */
final class Labels {
    private static final int CLOSE = 12;
    private static final int FAR = 45;
    private static final int LEADING = 2;

    /** Every shift that is tried, the least first. A name slides along its track sooner than it leaves it. */
    private static final List<Point> SHIFTS = IntStream.rangeClosed(-25, 25)
            .boxed()
            .flatMap(across -> IntStream.rangeClosed(-50, 50).mapToObj(down -> new Point(across * 8, down * 4)))
            .sorted(Comparator.comparingDouble(shift -> Math.hypot(shift.x(), 2 * shift.y())))
            .toList();

    /**
     * A name to be written.
     *
     * @param lines the first is in the {@code font}, and the rest are notes
     * @param side the way from its {@code thing} that it would best go, and how far
     */
    record Label(Font font, List<String> lines, Point thing, Point side) {
        private Font fontOf(int line) {
            return line == 0 ? font : Font.NOTE;
        }

        double width() {
            return IntStream.range(0, lines.size())
                            .mapToDouble(line -> fontOf(line).width(lines.get(line)))
                            .max()
                            .orElseThrow()
                    + 3 * LEADING;
        }

        private double height() {
            return IntStream.range(0, lines.size())
                    .map(line -> fontOf(line).size + LEADING)
                    .sum();
        }

        private Area shifted(Point shift, double width, double height) {
            Point clear = new Point(Math.signum(side.x()) * width, Math.signum(side.y()) * height);
            return Area.around(thing.plus(side, 1).plus(clear, 0.5).plus(shift, 1), width, height);
        }
    }

    private final Room room;
    private final StringBuilder leaders = new StringBuilder();
    private int written;
    private int far;

    Labels(Room room) {
        this.room = room;
    }

    /** Gives its SVG. It is written over other things only if there is no space anywhere near. */
    String write(Label label) {
        double width = label.width();
        double height = label.height();
        Area best = label.shifted(SHIFTS.get(0), width, height);
        Area area = SHIFTS.stream()
                .map(shift -> label.shifted(shift, width, height))
                .filter(room::isFree)
                .findFirst()
                .orElse(best);
        Point nearest = area.nearestTo(label.thing());
        double away = nearest.distanceTo(label.thing());
        written++;
        double shift = Math.hypot(area.left() - best.left(), area.top() - best.top());
        // A signal's name that has slid along could be taken for its neighbour's.
        far += away > FAR || !room.isFree(area) || (label.font() == Font.SIGNAL && shift > FAR / 2.0) ? 1 : 0;
        if (shift > 0 && away > CLOSE) {
            leaders.append(Svg.line(label.thing(), nearest));
        }
        return put(label, area);
    }

    String leaders() {
        return leaders.isEmpty() ? "" : Svg.path("leader", leaders.toString());
    }

    /** The share of the names that are too far from their things to be read easily. */
    double shareFar() {
        return (double) far / Math.max(1, written);
    }

    private String put(Label label, Area area) {
        room.take(area);
        StringBuilder text = new StringBuilder();
        double top = area.top();
        for (int line = 0; line < label.lines().size(); line++) {
            Font font = label.fontOf(line);
            String words = label.lines().get(line);
            top += font.size + LEADING;
            text.append(font.write(
                    new Point((area.left() + area.right() - font.width(words)) / 2, top - font.size / 4.0), words));
        }
        return text.toString();
    }
}
