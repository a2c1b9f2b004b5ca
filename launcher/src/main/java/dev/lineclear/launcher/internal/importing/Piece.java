package dev.lineclear.launcher.internal.importing;

import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A length of track between two joints: a run of plain line, or one leg of a set of points. */
public final class Piece {
    public final String id;
    public final List<Spot> line;

    /** The ways that trains may go along it. None means either. */
    public final Set<Direction> ways = EnumSet.noneOf(Direction.class);

    public String from;
    public String to;
    public double metres;
    public int mph;

    /** The importer's key for the place that is on it, if any, and how far along. */
    public String place = "";

    public double placeMetres;

    /** The name of the platform or line that it is at that place. */
    public String trackCode = "";

    public boolean isPlatform;
    public String circuit = "";
    public @Nullable Piece crosses;
    public Track.@Nullable Feature feature;

    public Piece(String id, String from, String to, List<Spot> line) {
        this.id = id;
        this.from = from;
        this.to = to;
        this.line = new ArrayList<>(line);
    }

    public String end(Direction direction) {
        return direction == Direction.DOWN ? to : from;
    }

    public Direction towards(String joint) {
        return to.equals(joint) ? Direction.DOWN : Direction.UP;
    }

    public void turn() {
        String start = from;
        from = to;
        to = start;
        placeMetres = metres - placeMetres;
        Collections.reverse(line);
        List<Direction> turned = ways.stream().map(Direction::opposite).toList();
        ways.clear();
        ways.addAll(turned);
    }

    /** Takes in the piece that begins where this one ends. */
    public void extend(Piece next) {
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
    public void lengthen(String joint, double more) {
        metres += more;
        placeMetres += from.equals(joint) ? more : 0;
    }

    public int width() {
        return line.get(line.size() - 1).x() - line.get(0).x();
    }
}
