package dev.lineclear.launcher.internal.drawing;

import static java.util.Objects.requireNonNull;

import dev.lineclear.gateway.diagram.Draughtsman;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A box's track as its page lays it out, made wider where ids need more room than names, and cut into strips that fit a screen. */
final class Strips {
    /** A box's page has no names between its lines, and this has. */
    private static final double TALLER = 1.3;

    private static final int SIGNAL_SYMBOL = 28;
    private static final int GAP = 14;
    private static final int WIDEST = 1800;

    /** A station is easier to follow in one piece, even if it must be scrolled. */
    private static final int WIDEST_UNCUT = 2600;

    private final Layout layout;
    private final TrackGraph graph;
    private final BoxId box;
    private final Function<TrackId, List<Place>> placesOn;
    private final Map<TrackId, Polyline> lines = new LinkedHashMap<>();

    private Strips(Layout layout, BoxId box, Function<TrackId, List<Place>> placesOn) {
        this.layout = layout;
        this.box = box;
        this.placesOn = placesOn;
        graph = layout.graph();
        Draughtsman.of(layout, box)
                .tracks()
                .forEach(track -> lines.put(
                        new TrackId(track.id()),
                        new Polyline(track.line().stream()
                                .map(spot -> new Point(spot.x(), spot.y() * TALLER))
                                .toList())));
    }

    /** From left to right, each with the lines of its tracks. */
    static List<Map<TrackId, Polyline>> of(Layout layout, BoxId box, Function<TrackId, List<Place>> placesOn) {
        Strips strips = new Strips(layout, box, placesOn);
        strips.lines.keySet().stream()
                .sorted(Comparator.comparingDouble(track -> width(strips.span(track))))
                .toList()
                .forEach(strips::widen);
        return strips.cut();
    }

    private DoubleSummaryStatistics span(TrackId track) {
        return requireNonNull(lines.get(track)).points().stream()
                .mapToDouble(Point::x)
                .summaryStatistics();
    }

    private static double width(DoubleSummaryStatistics span) {
        return span.getMax() - span.getMin();
    }

    /** Whatever is beside the track is widened with it, and whatever is beyond moves along. */
    private void widen(TrackId track) {
        DoubleSummaryStatistics span = span(track);
        double more = needed(track) - width(span);
        if (more > 0 && width(span) > 0) {
            lines.replaceAll((other, line) -> new Polyline(line.points().stream()
                    .map(point -> new Point(
                            point.x() + more * Math.max(0, Math.min(1, (point.x() - span.getMin()) / width(span))),
                            point.y()))
                    .toList()));
        }
    }

    private double needed(TrackId track) {
        DoubleStream signals = Stream.of(Direction.values())
                .map(direction -> new Heading(track, direction))
                .flatMap(heading -> Stream.of(graph.stopSignalAt(heading), graph.distantAt(heading)))
                .filter(Objects::nonNull)
                .mapToDouble(signal -> Font.SIGNAL.width(signal.id().text()) + SIGNAL_SYMBOL);
        double places = placesOn.apply(track).stream()
                .mapToDouble(place -> Font.PLACE.width(place.name()) + GAP)
                .sum();
        return signals.reduce(places, Math::max);
    }

    private List<Map<TrackId, Polyline>> cut() {
        Map<TrackId, Double> middles = new LinkedHashMap<>();
        lines.keySet().forEach(track -> middles.put(track, span(track).getAverage()));
        List<Points.End> ends = layout.pointsAt(box).stream()
                .flatMap(points -> points.ends().stream())
                .toList();
        List<Double> cuts = cuts(middles, ends);
        Map<Long, Map<TrackId, Polyline>> strips = new TreeMap<>();
        middles.forEach((track, middle) -> strips.computeIfAbsent(
                        cuts.stream().filter(cut -> cut < middle).count(), strip -> new LinkedHashMap<>())
                .put(track, requireNonNull(lines.get(track))));
        return List.copyOf(strips.values());
    }

    /** Each is where few lines are cut, and never among the tracks of a set of points. */
    private List<Double> cuts(Map<TrackId, Double> middles, List<Points.End> ends) {
        List<DoubleSummaryStatistics> spans =
                lines.keySet().stream().map(this::span).toList();
        List<DoubleSummaryStatistics> whole = ends.stream()
                .map(end -> end.tracks().stream()
                        .mapToDouble(track -> requireNonNull(middles.get(track)))
                        .summaryStatistics())
                .toList();
        double right = spans.stream()
                .mapToDouble(DoubleSummaryStatistics::getMax)
                .max()
                .orElse(0);
        List<Double> possible = spans.stream()
                .map(DoubleSummaryStatistics::getMin)
                .filter(x -> whole.stream().noneMatch(span -> span.getMin() <= x && x < span.getMax()))
                .toList();
        List<Double> cuts = new ArrayList<>();
        for (double left = 0; right > WIDEST_UNCUT && right - left > WIDEST; ) {
            double from = left;
            double even = (right - left) / Math.ceil((right - left) / WIDEST);
            left = possible.stream()
                    .filter(x -> x > from + even / 2 && x < right - even / 3)
                    .min(Comparator.comparingDouble(x -> Math.abs(x - from - even)
                            + WIDEST
                                    / 10.0
                                    * spans.stream()
                                            .filter(span -> span.getMin() <= x && x < span.getMax())
                                            .count()))
                    .orElse(right);
            cuts.add(left);
        }
        return cuts;
    }
}
