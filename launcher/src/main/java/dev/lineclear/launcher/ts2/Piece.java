package dev.lineclear.launcher.ts2;

import dev.lineclear.launcher.ts2.Ts2Simulation.Item;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Spot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A length of track between two joints: a run of TS2's lines, or one leg of a set of points. */
final class Piece {
    final String id;
    final Item item;
    final List<Spot> line;
    final Set<Direction> ways = EnumSet.noneOf(Direction.class);
    String from;
    String to;
    double metres;
    int mph;

    /** The TS2 code of the place that is on it, if any, and how far along. */
    String place = "";

    double placeMetres;

    /** TS2's code for the platform or line that it is at that place. */
    String trackCode = "";

    Piece(String id, Item item, String from, String to, List<Spot> line) {
        this.id = id;
        this.item = item;
        this.from = from;
        this.to = to;
        this.line = new ArrayList<>(line);
    }

    String end(Direction direction) {
        return direction == Direction.DOWN ? to : from;
    }

    Direction towards(String joint) {
        return to.equals(joint) ? Direction.DOWN : Direction.UP;
    }

    void turn() {
        String start = from;
        from = to;
        to = start;
        placeMetres = metres - placeMetres;
        Collections.reverse(line);
    }

    /** Takes in the piece that begins where this one ends. */
    void extend(Piece next) {
        if (place.isEmpty()) {
            place = next.place;
            placeMetres = metres + next.placeMetres;
        }
        trackCode = trackCode.isEmpty() ? next.trackCode : trackCode;
        to = next.to;
        metres += next.metres;
        mph = Math.min(mph, next.mph);
        line.addAll(next.line);
    }

    /** Adds length at one of its ends, without moving its place. */
    void lengthen(String joint, double more) {
        metres += more;
        placeMetres += from.equals(joint) ? more : 0;
    }

    int width() {
        return line.get(line.size() - 1).x() - line.get(0).x();
    }
}
