package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.Course;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.launcher.internal.importing.TrackNetwork;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A railway's track as the pieces of a layout, with its preferred directions as one-way track. */
final class RailOsTrack extends TrackNetwork {
    /** The signals, by the track that leads up to each. */
    final Map<Course, Element> signals = new LinkedHashMap<>();

    private final Legs legs;
    private final Map<Piece, Piece> takenInto = new HashMap<>();
    private final Map<String, List<Piece>> plainCircuits = new HashMap<>();
    private final Map<Piece, Cell> cells = new HashMap<>();

    /** For each leg, the joint at the end of its piece that the leg runs towards. */
    private final Map<Piece, String> aims = new HashMap<>();

    RailOsTrack(RailwayFile railway, LeftOut leftOut) {
        legs = new Legs(railway, leftOut);
        List<Element> posts = railway.elements.values().stream()
                .filter(element -> element.is(Shape.Kind.SIGNAL))
                .toList();
        Set<String> signalled = posts.stream().map(post -> legs.joint(post, 1)).collect(Collectors.toSet());
        legs.pieces.stream()
                .filter(leg -> !legs.isPlain(leg) && isBesideItsPlace(leg))
                .toList()
                .forEach(leg -> leg.place = "");
        List<Stretch> stretches = new ArrayList<>();
        for (Piece leg : legs.pieces) {
            if (!legs.isPlain(leg)) {
                join(List.of(leg), leg.circuit);
            } else if (!takenInto.containsKey(leg)) {
                Stretch stretch = new Stretch(legs, leg, signalled);
                stretches.add(stretch);
                stretch.circuits().forEach(this::layCircuit);
            }
        }
        legs.pieces.forEach(leg -> pieceOf(leg).crosses = leg.crosses == null ? null : pieceOf(leg.crosses));
        legs.turnouts.forEach((centre, points) -> turnouts.put(
                centre,
                new Turnout(points.id(), pieceOf(points.toe()), pieceOf(points.normal()), pieceOf(points.reverse()))));
        boundaries.addAll(legs.boundaries);
        orient();
        for (Element post : posts) {
            Piece leg = legs.in(post.cell()).get(0);
            signals.put(course(leg, leg.towards(legs.joint(post, 1))), post);
        }
        legs.pieces.forEach(leg ->
                leg.ways.forEach(way -> pieceOf(leg).ways.add(course(leg, way).way())));
        stretches.forEach(this::inferDirection);
    }

    /** Trains call on plain track if the place has some there. */
    private boolean isBesideItsPlace(Piece leg) {
        Turnout points = legs.turnouts.get(leg.from);
        return Stream.of(leg.to, points == null ? leg.from : points.toe().to)
                .flatMap(joint -> legs.at(joint).stream())
                .anyMatch(other -> legs.isPlain(other) && other.place.equals(leg.place));
    }

    private void layCircuit(List<Piece> circuit) {
        String id = "c" + circuit.get(0).id.substring(1);
        List<Piece> tracks =
                Stretch.tracks(circuit).stream().map(run -> join(run, id)).toList();
        plainCircuits.put(id, tracks);
    }

    private Piece join(List<Piece> run, String circuit) {
        Piece first = run.get(0);
        Piece piece = new Piece(first.id, first.from, first.from, List.of());
        piece.mph = first.mph;
        piece.circuit = circuit;
        run.forEach(piece::extend);
        piece.placeMetres = Stretch.metres(
                        run.stream().takeWhile(leg -> leg.place.isEmpty()).toList())
                + Stretch.metres(Copies.minus(run, leg -> leg.place.isEmpty())) / 2;
        for (Piece leg : run) {
            takenInto.put(leg, piece);
            aims.put(leg, piece.to);
        }
        cells.put(piece, legs.element(first).cell());
        lay(piece);
        return piece;
    }

    private Piece pieceOf(Piece leg) {
        return requireNonNull(takenInto.get(leg));
    }

    private Course course(Piece leg, Direction way) {
        Course along = new Course(pieceOf(leg), pieceOf(leg).towards(requireNonNull(aims.get(leg))));
        return way == Direction.DOWN ? along : along.reversed();
    }

    /** A through line with no preferred direction is one-way if all its signals face one way. */
    private void inferDirection(Stretch stretch) {
        List<Course> down = stretch.legs().stream()
                .map(leg -> course(leg, Direction.DOWN))
                .distinct()
                .toList();
        List<Course> up = down.stream().map(Course::reversed).toList();
        boolean signalledDown = down.stream().anyMatch(signals::containsKey);
        if (signalledDown != up.stream().anyMatch(signals::containsKey)
                && down.stream().allMatch(course -> course.piece().ways.isEmpty())
                && Stream.of(up.get(0), down.get(down.size() - 1)).noneMatch(this::endsAtBuffers)) {
            (signalledDown ? down : up).forEach(course -> course.piece().ways.add(course.way()));
        }
    }

    boolean endsAtBuffers(Course course) {
        return beyond(course).isEmpty() && !boundaries.contains(course.end());
    }

    /** Whether a train can be left on it. */
    boolean isPlain(Piece piece) {
        return plainCircuits.containsKey(piece.circuit);
    }

    /** The cell that it is named after. */
    Cell cellOf(Piece piece) {
        return requireNonNull(cells.get(piece));
    }

    /** This course and those after it in the same plain track circuit. */
    List<Course> toCircuitEnd(Course from) {
        List<Course> courses = new ArrayList<>(List.of(from));
        for (List<Course> next = beyond(from);
                isPlain(from.piece())
                        && next.size() == 1
                        && next.get(0).piece().circuit.equals(from.piece().circuit);
                next = beyond(next.get(0))) {
            courses.add(next.get(0));
        }
        return courses;
    }

    /** This course and those after it, up to the first that is not plain track. A plain ring is gone round once. */
    List<Course> toPoints(Course from) {
        List<Course> courses = new ArrayList<>(List.of(from));
        for (Course at = from; isPlain(at.piece()); courses.add(at)) {
            List<Course> next = beyond(at);
            if (next.size() != 1 || next.contains(from)) {
                break;
            }
            at = next.get(0);
        }
        return courses;
    }

    /** Where a train is that has its rear in one cell and its front in the next. There is nowhere if they do not join. */
    Optional<Course> heading(Cell rear, Cell front) {
        return legs.in(rear).stream()
                .flatMap(leg -> Stream.of(Direction.values())
                        .filter(way -> legs.beyond(leg, way).stream().anyMatch(legs.in(front)::contains))
                        .map(way -> course(leg, way)))
                .filter(course -> !rear.equals(front))
                .findFirst();
    }

    /** The nearest of some pieces on the line through a course, ahead or behind, taken in the same direction. */
    Course nearest(Course from, List<Piece> wanted) {
        Deque<Course> open = new ArrayDeque<>(List.of(from));
        Set<Piece> seen = new HashSet<>();
        while (!open.isEmpty()) {
            Course at = open.removeFirst();
            if (wanted.contains(at.piece())) {
                return at;
            }
            if (seen.add(at.piece())) {
                open.addAll(beyond(at));
                beyond(at.reversed()).forEach(behind -> open.add(behind.reversed()));
            }
        }
        return from;
    }
}
