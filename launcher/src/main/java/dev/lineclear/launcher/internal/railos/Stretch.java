package dev.lineclear.launcher.internal.railos;

import dev.lineclear.launcher.internal.importing.Course;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/** The plain line between two sets of points, crossings or ends, divided into track circuits and those into tracks. */
final class Stretch {
    /** In order, each running on from the one before. */
    private final List<Piece> legs = new ArrayList<>();

    private final Legs all;
    private final Set<String> signalled;

    /** The stretch that a leg is in. Circuits must end at the joints that are {@code signalled}. */
    Stretch(Legs all, Piece leg, Set<String> signalled) {
        this.all = all;
        this.signalled = signalled;
        List<Course> behind = follow(new Course(leg, Direction.UP));
        for (Course course : follow(behind.get(behind.size() - 1).reversed())) {
            if (course.way() == Direction.UP) {
                course.piece().turn();
            }
            legs.add(course.piece());
        }
    }

    private List<Course> follow(Course first) {
        List<Course> courses = new ArrayList<>(List.of(first));
        while (true) {
            List<Course> next = all.beyond(courses.get(courses.size() - 1));
            if (next.size() != 1
                    || next.get(0).equals(first)
                    || !all.isPlain(next.get(0).piece())) {
                return courses;
            }
            courses.add(next.get(0));
        }
    }

    List<Piece> legs() {
        return legs;
    }

    /** Each circuit has one place at most, so that a train can be put on, turned or taken off at any. */
    List<List<Piece>> circuits() {
        List<List<Piece>> blocks = split(legs, (one, next) -> signalled.contains(one.to));
        keepEachPlaceOnce();
        List<List<Piece>> circuits = new ArrayList<>();
        for (List<Piece> block : blocks) {
            List<Piece> named = Copies.minus(block, leg -> leg.place.isEmpty() || isEdgeBehindSignal(leg, block));
            Set<String> cuts = new HashSet<>();
            for (int index = 1; index < named.size(); index++) {
                Piece one = named.get(index - 1);
                Piece next = named.get(index);
                if (!one.to.equals(next.from) || !one.place.equals(next.place)) {
                    cuts.addAll(List.of(one.to, next.from));
                }
            }
            circuits.addAll(split(block, (one, next) -> cuts.contains(one.to)));
        }
        boolean ring = circuits.size() == 1 && legs.get(0).from.equals(legs.get(legs.size() - 1).to);
        return ring ? List.of(legs.subList(0, 1), legs.subList(1, legs.size())) : circuits;
    }

    /** Trains that come on there already have a signal to be put on at. */
    private boolean isEdgeBehindSignal(Piece leg, List<Piece> block) {
        Piece first = block.get(0);
        Piece last = block.get(block.size() - 1);
        return (all.boundaries.contains(leg.from) && all.hasSignal(last, last.to))
                || (all.boundaries.contains(leg.to) && all.hasSignal(first, first.from));
    }

    /** Where signals divide a platform, trains call at its longest part. */
    private void keepEachPlaceOnce() {
        for (List<Piece> platform : split(legs, (one, next) -> !one.place.equals(next.place))) {
            List<List<Piece>> parts = split(platform, (one, next) -> signalled.contains(one.to));
            List<Piece> longest = Collections.max(parts, Comparator.comparingDouble(Stretch::metres));
            parts.stream()
                    .filter(part -> !part.equals(longest))
                    .flatMap(List::stream)
                    .forEach(leg -> leg.place = "");
        }
    }

    /** A new track begins where the speed changes, but not within a platform, and where the drawing jumps at a gap. None has two places. */
    static List<List<Piece>> tracks(List<Piece> circuit) {
        boolean sharedWithEdge = circuit.stream().anyMatch(Places::isLocation);
        return split(
                circuit,
                (one, next) -> (sharedWithEdge && (Places.isEdge(one) || Places.isEdge(next)))
                        || !one.line.get(one.line.size() - 1).equals(next.line.get(0))
                        || (one.mph != next.mph && (one.place.isEmpty() || !one.place.equals(next.place))));
    }

    static double metres(List<Piece> legs) {
        return legs.stream().mapToDouble(leg -> leg.metres).sum();
    }

    private static List<List<Piece>> split(List<Piece> legs, BiPredicate<Piece, Piece> between) {
        List<List<Piece>> parts = new ArrayList<>();
        int first = 0;
        for (int index = 1; index <= legs.size(); index++) {
            if (index == legs.size() || between.test(legs.get(index - 1), legs.get(index))) {
                parts.add(legs.subList(first, index));
                first = index;
            }
        }
        return parts;
    }
}
