package dev.lineclear.gateway.diagram;

import dev.lineclear.model.layout.Spot;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * Measures across or down one box's part of a layout's own drawing. A long line is often drawn in rows, so a box may have
 * the end of one and the start of the next, with other boxes' track between. Such blanks are closed up.
 */
final class Axis {
    private static final int WIDEST_BLANK = 100;

    /** What is taken off each coordinate, from its key onwards. */
    private final TreeMap<Integer, Integer> offsets = new TreeMap<>();

    private int length;

    Axis(Area area, ToIntFunction<Spot> coordinate) {
        List<IntSummaryStatistics> spans = area.tracks.stream()
                .map(track -> area.layout.drawing(track.id()).stream()
                        .mapToInt(coordinate)
                        .summaryStatistics())
                .sorted(Comparator.comparingInt(IntSummaryStatistics::getMin))
                .toList();
        int offset = spans.get(0).getMin();
        offsets.put(offset, offset);
        for (IntSummaryStatistics span : spans) {
            int blank = span.getMin() - offset - length;
            if (blank > WIDEST_BLANK && area.layout.boxes().size() > 1) {
                offset += blank - WIDEST_BLANK;
                offsets.put(span.getMin(), offset);
            }
            length = Math.max(length, span.getMax() - offset);
        }
    }

    int length() {
        return length;
    }

    /** How far a coordinate of the box's track is from the start. */
    int of(int coordinate) {
        Map.Entry<Integer, Integer> from = offsets.floorEntry(coordinate);
        return from == null ? 0 : coordinate - from.getValue();
    }
}
