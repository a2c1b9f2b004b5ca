package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.Course;
import dev.lineclear.launcher.internal.importing.IdGenerator;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.launcher.internal.importing.Post;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Signal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A railway's signals, with those that must be added. RailOS lets a train start, turn or come on anywhere, and run with no
 * route. Here each of those needs a signal, and each signal a route.
 */
final class Signalling {
    /** Signals are added where the ways on from one, laid end to end, cover more tracks than this. */
    private static final int MOST_STEPS = 1500;

    private final RailOsTrack track;
    private final LeftOut added;
    private final Map<Course, String> ids = new LinkedHashMap<>();
    private final IdGenerator generator;

    /** A way from a signal so far, as its last course and the way before that. */
    private record Walk(Course last, @Nullable Walk before, int length) {
        Stream<Course> backwards() {
            return Stream.iterate(this, Objects::nonNull, Walk::before).map(Walk::last);
        }
    }

    /** The ways that reach a signal or an end. If it is {@code cutShort}, there were too many to follow. */
    private record Ways(List<Walk> found, List<Walk> cutShort) {}

    Signalling(RailOsTrack track, IdGenerator generator, LeftOut added) {
        this.track = track;
        this.generator = generator;
        this.added = added;
        track.signals.forEach(
                (berth, signal) -> ids.put(berth, "s" + signal.cell().id()));
    }

    boolean has(Course berth) {
        return ids.containsKey(berth);
    }

    /** Lets trains go this way, although RailOS prefers the other. */
    void allow(Course course) {
        if (!course.isAllowed()) {
            course.piece().ways.add(course.way());
            added.add("directions, on one-way track that a train or a signal needs both ways", course.piece().id);
        }
    }

    /** Sees that a signal ends the track circuit in this direction, unless the track ends there. */
    void protect(Course course, String why) {
        List<Course> ahead = track.toCircuitEnd(course);
        Course berth = ahead.get(ahead.size() - 1);
        List<Course> beyond = track.beyond(berth);
        if (!has(berth) && !beyond.isEmpty() && !beyond.get(0).piece().circuit.equals(berth.piece().circuit)) {
            String id = generator.of(
                    "added",
                    berth.piece().id + berth.way(),
                    "-" + track.cellOf(berth.piece()).id());
            ids.put(berth, id);
            added.add("signals " + why, id);
        }
    }

    /** Whether trains may go this way along a track, and come to it or go on from it. */
    boolean isUsed(Course course) {
        List<Course> ahead = track.toCircuitEnd(course);
        List<Course> behind = track.toCircuitEnd(course.reversed());
        return ahead.stream().allMatch(Course::isAllowed)
                && Stream.concat(
                                track.beyond(ahead.get(ahead.size() - 1)).stream(),
                                track.beyond(behind.get(behind.size() - 1)).stream()
                                        .map(Course::reversed))
                        .anyMatch(Course::isAllowed);
    }

    /** No route goes over a track twice, so a way that comes round on itself needs a signal before it does. */
    void divideLoops(List<Course> way) {
        Set<Piece> passed = new HashSet<>();
        Course lastPlain = way.get(0);
        for (int index = 0; index < way.size(); index++) {
            Course course = way.get(index);
            if (index > 0
                    && (has(way.get(index - 1))
                            || course.equals(way.get(index - 1).reversed()))) {
                passed.clear();
            }
            if (!passed.add(course.piece())) {
                protect(lastPlain, "on reversing loops that have none");
                passed.clear();
            }
            lastPlain = track.isPlain(course.piece()) ? course : lastPlain;
        }
    }

    /** Gives a signal to each way in from an edge or a buffer stop, and then a route to every signal. */
    void complete() {
        for (Piece piece : track.pieces) {
            for (Direction way : Direction.values()) {
                Course inwards = new Course(piece, way);
                if (track.beyond(inwards.reversed()).isEmpty()
                        && track.isPlain(piece)
                        && isUsed(inwards)
                        && !meetsSignal(inwards)) {
                    protect(inwards, "where trains come from an edge or a buffer stop");
                }
            }
        }
        // Opening a track for one signal gives others more ways, so all are looked at again.
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Course berth : List.copyOf(ids.keySet())) {
                changed |= mend(berth);
            }
        }
    }

    /** Whether it has a signal before the next points. */
    boolean meetsSignal(Course from) {
        return track.toPoints(from).stream().anyMatch(course -> track.isPlain(course.piece()) && has(course));
    }

    /** Whether anything was changed. */
    private boolean mend(Course berth) {
        int before = ids.size();
        // A driver who changes ends to face a signal must be allowed to draw up to it.
        track.toCircuitEnd(berth.reversed()).forEach(course -> allow(course.reversed()));
        Ways ways = ways(berth, Course::isAllowed);
        if (!ways.cutShort().isEmpty()) {
            ways.cutShort().forEach(this::divide);
            return ids.size() > before;
        }
        if (!ways.found().isEmpty()) {
            return false;
        }
        Walk shortest = ways(berth, any -> true).found().stream()
                .min(Comparator.comparingLong(walk ->
                        walk.backwards().filter(course -> !course.isAllowed()).count()))
                .orElse(null);
        if (shortest != null) {
            shortest.backwards().forEach(this::allow);
            return true;
        }
        // Every way comes round on itself.
        for (Course at = berth; ids.size() == before; ) {
            at = track.beyond(at).get(0);
            protect(at, "on reversing loops that have none");
        }
        return true;
    }

    /** Puts a signal half way along, on plain track if there is any near. */
    private void divide(Walk walk) {
        List<Course> nearer = walk.backwards().skip(walk.length() / 2).toList();
        if (walk.backwards().noneMatch(this::has)) {
            nearer.stream()
                    .limit(nearer.size() / 2)
                    .filter(course -> track.isPlain(course.piece()))
                    .findFirst()
                    .or(() -> nearer.stream()
                            .filter(course -> !track.turnouts.containsKey(course.end()))
                            .findFirst())
                    .ifPresent(course -> protect(course, "where there would be too many routes from one"));
        }
    }

    private Ways ways(Course berth, Predicate<Course> usable) {
        List<Walk> found = new ArrayList<>();
        Deque<Walk> open = new ArrayDeque<>();
        track.beyond(berth).stream().filter(usable).forEach(first -> open.add(new Walk(first, null, 1)));
        for (int steps = 0; !open.isEmpty() && steps < MOST_STEPS; steps++) {
            Walk walk = open.removeFirst();
            List<Course> beyond = track.beyond(walk.last());
            if (has(walk.last()) || beyond.isEmpty()) {
                found.add(walk);
            } else {
                beyond.stream()
                        .filter(usable.and(next -> walk.backwards()
                                .noneMatch(passed -> passed.piece().equals(next.piece()))))
                        .forEach(next -> open.add(new Walk(next, walk, walk.length() + 1)));
            }
        }
        return new Ways(found, List.copyOf(open));
    }

    List<Post> posts() {
        Map<Course, List<Walk>> routes = new HashMap<>();
        ids.keySet()
                .forEach(berth ->
                        routes.put(berth, ways(berth, Course::isAllowed).found()));
        // Two aspects give no warning, and a layout lets only a starter go without one.
        Set<Course> unwarned = ids.keySet().stream()
                .filter(berth -> aspects(berth) == '2')
                .flatMap(berth -> requireNonNull(routes.get(berth)).stream().map(Walk::last))
                .collect(Collectors.toSet());
        return ids.keySet().stream()
                .map(berth -> post(berth, requireNonNull(routes.get(berth)), unwarned.contains(berth)))
                .toList();
    }

    private char aspects(Course berth) {
        Element signal = track.signals.get(berth);
        return signal == null ? '3' : signal.aspects();
    }

    private Post post(Course berth, List<Walk> routes, boolean unwarned) {
        char aspects = aspects(berth);
        boolean atPlace =
                track.toCircuitEnd(berth.reversed()).stream().anyMatch(course -> Places.isLocation(course.piece()));
        boolean plainLine = routes.size() == 1
                && routes.get(0)
                        .backwards()
                        .allMatch(course -> track.isPlain(course.piece())
                                && course.piece().ways.size() == 1);
        return new Post(
                requireNonNull(ids.get(berth)),
                "",
                berth,
                aspects == 'G'
                        ? Signal.Kind.SHUNT
                        : atPlace || unwarned ? Signal.Kind.STARTER : Signal.Kind.INTERMEDIATE,
                switch (aspects) {
                    case 'G', '2' -> Signal.Form.TWO_ASPECT;
                    case '3' -> Signal.Form.THREE_ASPECT;
                    default -> Signal.Form.FOUR_ASPECT;
                },
                plainLine && aspects != 'G');
    }
}
