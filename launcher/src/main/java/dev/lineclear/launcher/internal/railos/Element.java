package dev.lineclear.launcher.internal.railos;

import java.util.List;

/**
 * The track in one cell.
 *
 * @param metres the length of each of its one or two tracks, and likewise their {@code mph}
 * @param name what timetables call the place, or empty. A continuation's is only a label
 * @param partner for a gap, the index of the other
 * @param aspects for a signal, 2, 3, 4, or G for a ground signal
 */
record Element(
        int index,
        Shape shape,
        Cell cell,
        List<Integer> metres,
        List<Integer> mph,
        String name,
        int partner,
        char aspects) {
    boolean is(Shape.Kind kind) {
        return shape.kind() == kind;
    }
}
