package dev.lineclear.launcher.internal.importing;

import dev.lineclear.model.Direction;
import dev.lineclear.simulator.plan.Stands;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Imported track as pieces that meet at joints. Each runs Down, which is mostly from left to right. On a triangle or
 * a reversing loop, there is a joint where Down meets Down.
 */
public class TrackNetwork {
    public record Turnout(String id, Piece toe, Piece normal, Piece reverse) {}

    public final Set<Piece> pieces = new LinkedHashSet<>();
    public final Map<String, Turnout> turnouts = new LinkedHashMap<>();
    public final Set<String> boundaries = new LinkedHashSet<>();

    private final Map<String, List<Piece>> joints = new HashMap<>();

    /** Other simulators' trains run on and off the edges, but ours are put on and taken off whole, clear of any timing point. */
    public void makeRoomAtEdges(int longestMetres) {
        for (String edge : boundaries) {
            for (Piece piece : at(edge)) {
                double outside = piece.place.isEmpty()
                        ? piece.metres
                        : piece.from.equals(edge) ? piece.placeMetres : piece.metres - piece.placeMetres;
                piece.lengthen(edge, Math.max(0, Math.ceil(longestMetres + 2 * Stands.SHORT_METRES - outside)));
            }
        }
    }

    public List<Piece> at(String joint) {
        return joints.getOrDefault(joint, List.of());
    }

    /** At facing points, the normal leg and then the reverse one. */
    public List<Piece> beyond(Piece piece, Direction way) {
        Turnout turnout = turnouts.get(piece.end(way));
        if (turnout == null) {
            return at(piece.end(way)).stream()
                    .filter(other -> !other.equals(piece))
                    .toList();
        }
        return turnout.toe().equals(piece) ? List.of(turnout.normal(), turnout.reverse()) : List.of(turnout.toe());
    }

    /** The ways on from the end of a piece, whether or not trains are allowed them. */
    public List<Course> beyond(Course from) {
        return beyond(from.piece(), from.way()).stream()
                .map(next -> new Course(next, next.towards(from.end()).opposite()))
                .toList();
    }

    protected final void lay(Piece piece) {
        pieces.add(piece);
        Stream.of(piece.from, piece.to)
                .forEach(joint -> joints.computeIfAbsent(joint, unseen -> new ArrayList<>())
                        .add(piece));
    }

    /** Turns the pieces so that Down leads on to Down wherever it can. */
    protected final void orient() {
        Set<Piece> settled = new HashSet<>();
        for (Piece first : pieces) {
            List<Piece> group = new ArrayList<>();
            settle(new Course(first, Direction.DOWN), Direction.DOWN, settled, group);
            for (int index = 0; index < group.size(); index++) {
                for (Direction way : Direction.values()) {
                    beyond(new Course(group.get(index), way)).forEach(next -> settle(next, way, settled, group));
                }
            }
            if (group.stream().mapToLong(Piece::width).sum() < 0) {
                group.forEach(Piece::turn);
            }
        }
    }

    /** Makes a course run one way, and the rest of its track circuit with it, so that Down never meets Down inside one. */
    private void settle(Course first, Direction way, Set<Piece> settled, List<Piece> group) {
        int index = group.size();
        take(first, way, settled, group);
        for (; index < group.size(); index++) {
            Piece piece = group.get(index);
            for (Direction along : Direction.values()) {
                beyond(new Course(piece, along)).stream()
                        .filter(next ->
                                !piece.circuit.isEmpty() && next.piece().circuit.equals(piece.circuit))
                        .forEach(next -> take(next, along, settled, group));
            }
        }
    }

    private static void take(Course course, Direction way, Set<Piece> settled, List<Piece> group) {
        if (settled.add(course.piece())) {
            group.add(course.piece());
            if (course.way() != way) {
                course.piece().turn();
            }
        }
    }
}
