package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.launcher.internal.importing.TrackNetwork;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Spot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The smallest pieces of a railway: one for each track in a cell, and three for a set of points. */
final class Legs extends TrackNetwork {
    /** Half of a cell's width in the drawing. */
    private static final int HALF = 12;

    private final RailwayFile railway;
    private final Map<Piece, Element> elements = new HashMap<>();
    private final Map<Cell, List<Piece>> byCell = new HashMap<>();

    Legs(RailwayFile railway, LeftOut leftOut) {
        this.railway = railway;
        railway.elements.values().forEach(this::layCell);
        railway.preferences.forEach(this::prefer);
        for (Element element : railway.elements.values()) {
            int first = element.is(Shape.Kind.BUFFERS) || element.is(Shape.Kind.CONTINUATION) ? 1 : 0;
            if (IntStream.range(first, element.shape().links().length())
                    .anyMatch(slot -> at(joint(element, slot)).size() == 1)) {
                leftOut.add(
                        "loose ends, which become buffer stops", element.cell().toString());
            }
            if (element.is(Shape.Kind.SIGNAL) && at(joint(element, 1)).size() == 1) {
                layStub(element);
            }
        }
    }

    Element element(Piece leg) {
        return requireNonNull(elements.get(leg));
    }

    List<Piece> in(Cell cell) {
        return byCell.getOrDefault(cell, List.of());
    }

    /** Whether it is neither points nor a flat crossing. */
    boolean isPlain(Piece leg) {
        return !element(leg).is(Shape.Kind.POINTS) && !element(leg).is(Shape.Kind.CROSSING);
    }

    /** Whether a signal on this leg governs trains that leave it at a joint. */
    boolean hasSignal(Piece leg, String joint) {
        return element(leg).is(Shape.Kind.SIGNAL) && joint(element(leg), 1).equals(joint);
    }

    /** Two diagonals pass through each corner of a cell, and do not meet there. */
    String joint(Element element, int slot) {
        Shape shape = element.shape();
        Cell cell = element.cell();
        if (slot == 0
                && (element.is(Shape.Kind.BUFFERS)
                        || element.is(Shape.Kind.CONTINUATION)
                        || element.is(Shape.Kind.GAP))) {
            return "end"
                    + railway.partnerOf(element)
                            .filter(other -> other.index() < element.index())
                            .orElse(element)
                            .cell()
                            .id();
        }
        return (shape.across(slot) * shape.down(slot) < 0 ? "k" : "j")
                + new Cell(2 * cell.h() + shape.across(slot), 2 * cell.v() + shape.down(slot)).id();
    }

    private static Spot centre(Element element) {
        return new Spot(2 * HALF * element.cell().h(), 2 * HALF * element.cell().v());
    }

    private static Spot spot(Element element, int slot) {
        Spot centre = centre(element);
        return new Spot(
                centre.x() + HALF * element.shape().across(slot),
                centre.y() + HALF * element.shape().down(slot));
    }

    private void layCell(Element element) {
        if (element.is(Shape.Kind.POINTS)) {
            layPoints(element);
            return;
        }
        for (int slot = 0; slot < element.shape().links().length(); slot += 2) {
            Piece leg = add(
                    element,
                    slot / 2,
                    new Piece(
                            "t" + element.cell().id() + (slot == 0 ? "" : "-b"),
                            joint(element, slot),
                            joint(element, slot + 1),
                            List.of(spot(element, slot), centre(element), spot(element, slot + 1))));
            leg.place = slot > 0 && element.is(Shape.Kind.BRIDGE) ? "" : element.name();
        }
        List<Piece> legs = in(element.cell());
        if (element.is(Shape.Kind.CONTINUATION)) {
            boundaries.add(joint(element, 0));
            legs.get(0).place = Places.edgeKey(element.cell());
        } else if (element.is(Shape.Kind.CROSSING)) {
            legs.get(1).crosses = legs.get(0);
        }
    }

    /** The toe takes half of the shorter way through, so that each way keeps its length. */
    private void layPoints(Element element) {
        String centre = "p" + element.cell().id();
        int toeMetres = Collections.min(element.metres()) / 2;
        for (int slot : List.of(0, 1, 3)) {
            Piece leg = add(
                    element,
                    slot / 2,
                    new Piece(
                            "t" + element.cell().id() + (slot == 0 ? "-toe" : slot == 1 ? "-normal" : "-reverse"),
                            centre,
                            joint(element, slot),
                            List.of(centre(element), spot(element, slot))));
            leg.metres = slot == 0 ? toeMetres : leg.metres - toeMetres;
            leg.mph = slot == 0 ? Collections.max(element.mph()) : leg.mph;
            leg.place = slot == 0 ? "" : element.name();
        }
        List<Piece> legs = in(element.cell());
        turnouts.put(centre, new Turnout(centre, legs.get(0), legs.get(1), legs.get(2)));
    }

    /** A signal must have some track beyond it. */
    private void layStub(Element signal) {
        Spot end = spot(signal, 1);
        String id = signal.cell().id() + "-stub";
        Spot beyond = new Spot(
                end.x() + signal.shape().across(1), end.y() + signal.shape().down(1));
        add(signal, 0, new Piece("t" + id, joint(signal, 1), "end" + id, List.of(end, beyond))).metres = 1;
    }

    private Piece add(Element element, int track, Piece leg) {
        leg.metres = element.metres().get(track);
        leg.mph = element.mph().get(track);
        leg.circuit = "c" + element.cell().id();
        elements.put(leg, element);
        byCell.computeIfAbsent(element.cell(), none -> new ArrayList<>()).add(leg);
        lay(leg);
        return leg;
    }

    private void prefer(RailwayFile.Preference preference) {
        String entry = joint(preference.element(), preference.entry());
        String exit = joint(preference.element(), preference.exit());
        for (Piece leg : in(preference.element().cell())) {
            for (Direction way : Direction.values()) {
                if (leg.end(way).equals(exit) || leg.end(way.opposite()).equals(entry)) {
                    leg.ways.add(way);
                }
            }
        }
    }
}
