package dev.lineclear.launcher.internal.railos;

import dev.lineclear.launcher.internal.importing.Course;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.model.Tiploc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the way that a RailOS train would go. It keeps to the preferred directions if it can, and turns back only if it must. */
final class WayFinder {
    private static final double AGAINST_COST = 2000;
    private static final double AGAINST_COST_PER_METRE = 5;
    private static final double TURNING_BACK_COST = 1e8;

    /** A way, as its last course and the way before that. A train changes ends where a course follows its own reverse. */
    record Way(Course last, @Nullable Way before, double cost) {
        List<Course> courses() {
            List<Course> courses = new ArrayList<>(Stream.iterate(this, Objects::nonNull, Way::before)
                    .map(Way::last)
                    .toList());
            Collections.reverse(courses);
            return courses;
        }
    }

    private record Question(Course from, Tiploc to) {}

    private final RailOsTrack track;
    private final Map<Question, List<Way>> known = new HashMap<>();
    private final Map<Course, List<Course>> beyond = new HashMap<>();

    WayFinder(RailOsTrack track) {
        this.track = track;
    }

    /** The cheapest way to each track of a place, in each direction. Those that turn back more often than they must are left out. */
    List<Way> ways(Course from, Places.Place to) {
        return known.computeIfAbsent(
                new Question(from, to.tiploc()), unseen -> search(from, new HashSet<>(to.pieces())));
    }

    private List<Way> search(Course from, Set<Piece> goals) {
        List<Way> found = new ArrayList<>();
        Set<Course> seen = new HashSet<>();
        PriorityQueue<Way> open = new PriorityQueue<>(Comparator.comparingDouble(Way::cost));
        open.add(new Way(from, null, 0));
        while (!open.isEmpty()
                && (found.isEmpty() || open.element().cost() < found.get(0).cost() + TURNING_BACK_COST / 2)) {
            Way way = open.remove();
            Course at = way.last();
            if (!seen.add(at)) {
                continue;
            }
            if (goals.contains(at.piece())) {
                found.add(way);
            }
            beyond.computeIfAbsent(at, track::beyond)
                    .forEach(next -> open.add(new Way(next, way, way.cost() + cost(next))));
            if (track.isPlain(at.piece()) && !track.boundaries.contains(at.end())) {
                open.add(new Way(at.reversed(), way, way.cost() + TURNING_BACK_COST + cost(at.reversed())));
            }
        }
        return found;
    }

    static double cost(Course course) {
        return course.piece().metres
                + (course.isAllowed() ? 0 : AGAINST_COST + AGAINST_COST_PER_METRE * course.piece().metres);
    }
}
