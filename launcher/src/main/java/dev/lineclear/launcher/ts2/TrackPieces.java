package dev.lineclear.launcher.ts2;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.IdGenerator;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.launcher.internal.importing.TrackNetwork;
import dev.lineclear.launcher.ts2.Ts2Simulation.Item;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.layout.Spot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a simulation's lines and points as pieces. */
final class TrackPieces extends TrackNetwork {
    /** TS2's points have no length, and ours must have some. */
    private static final int LEG_METRES = 1;

    private static final int FURTHEST = 999_999;
    private static final int LONGEST_METRES = 100_000;

    private final Ts2Simulation simulation;
    private final IdGenerator ids;
    private final Map<Piece, Item> items = new HashMap<>();
    private final Map<String, Piece> firstLaid = new HashMap<>();
    private final Map<String, Piece> lines = new HashMap<>();
    private final Map<Piece, Piece> takenInto = new HashMap<>();
    private final Set<String> signalled = new HashSet<>();

    /** What is on one side of a signal, by the ids of the item there and of the signal. */
    private final Map<List<String>, Piece> beside = new HashMap<>();

    TrackPieces(Ts2Simulation simulation, IdGenerator ids) {
        this.simulation = simulation;
        this.ids = ids;
        for (Item item : simulation.items()) {
            if (item.isLine()) {
                layLine(item);
            } else if (item.isPoints()) {
                layPoints(item);
            }
        }
        if (pieces.isEmpty()) {
            throw new BadInput("the simulation has no track");
        }
        List.copyOf(pieces).forEach(this::join);
        orient();
    }

    /** A signal has no length here, so the track on both sides of it meets at one joint. */
    private String joint(Item item, String link) {
        Item other = simulation.item(item.text(link));
        if (other.type().equals("SignalItem")) {
            String joint = jointOf(other, other.isBuffer() && other.next().equals(item.id()));
            signalled.add(joint);
            return joint;
        }
        String joint = ids.of("j", Stream.of(item.id(), other.id()).sorted().collect(Collectors.joining(" ")));
        if (other.type().equals("EndItem")) {
            boundaries.add(joint);
        }
        return joint;
    }

    private String jointOf(Item signal, boolean beyondBuffers) {
        Item first = signal;
        // Signals that stand back to back share a joint, and it takes the name of the one that sorts first.
        for (String link : signal.isSignal() ? signal.links() : List.<String>of()) {
            Item other = simulation.item(signal.text(link));
            first = other.isSignal() && other.id().compareTo(first.id()) < 0 ? other : first;
        }
        return ids.of("at", first.id() + (beyondBuffers ? " beyond" : ""));
    }

    private static Spot spot(double x, double y) {
        return new Spot(
                (int) Math.max(-FURTHEST, Math.min(FURTHEST, x)), (int) Math.max(-FURTHEST, Math.min(FURTHEST, y)));
    }

    /** Its own end, and then the gap that TS2 leaves for a signal. */
    private List<Spot> reaching(Spot end, Item item, String link) {
        Item other = simulation.item(item.text(link));
        return other.isSignal() ? List.of(end, spot(other.number("x"), other.number("y"))) : List.of(end);
    }

    private void layLine(Item item) {
        List<Spot> line = new ArrayList<>(reaching(spot(item.number("x"), item.number("y")), item, "previousTiId"));
        Collections.reverse(line);
        line.addAll(reaching(spot(item.number("xf"), item.number("yf")), item, "nextTiId"));
        Piece piece = add(
                new Piece(ids.of("t", item.id()), joint(item, "previousTiId"), joint(item, "nextTiId"), line),
                item,
                item.links());
        piece.metres = Math.max(1, Math.min(LONGEST_METRES, item.number("realLength")));
        piece.place = item.text("placeCode");
        piece.placeMetres = piece.metres / 2;
        piece.trackCode = piece.place.isEmpty() ? "" : Ts2Simulation.name(item.text("trackCode"));
        lines.put(item.id(), piece);
    }

    private void layPoints(Item item) {
        String centre = ids.of("j", item.id() + " centre");
        Spot middle = spot(item.number("x"), item.number("y"));
        List<Piece> legs = new ArrayList<>();
        for (int leg = 0; leg < 3; leg++) {
            String link = item.links().get(leg);
            char axis = "fnr".charAt(leg);
            List<Spot> line = new ArrayList<>(List.of(middle));
            line.addAll(reaching(
                    spot(item.number("x") + item.number("x" + axis), item.number("y") + item.number("y" + axis)),
                    item,
                    link));
            legs.add(add(
                    new Piece(
                            ids.of(
                                    "t",
                                    item.id() + " "
                                            + List.of("toe", "normal", "reverse")
                                                    .get(leg)),
                            centre,
                            joint(item, link),
                            line),
                    item,
                    List.of(link)));
            legs.get(leg).metres = LEG_METRES;
        }
        turnouts.put(centre, new Turnout(ids.of("p", item.id()), legs.get(0), legs.get(1), legs.get(2)));
    }

    private Piece add(Piece piece, Item item, List<String> links) {
        items.put(piece, item);
        double speed = item.number("maxSpeed");
        piece.mph = Ts2Simulation.mph(
                speed > 0 ? speed : Ts2Simulation.number(simulation.json.path("options"), "defaultMaxSpeed"));
        lay(piece);
        Stream.of(piece.from, piece.to).forEach(joint -> firstLaid.putIfAbsent(joint, piece));
        links.forEach(link -> beside.put(List.of(item.id(), item.text(link)), piece));
        return piece;
    }

    /** A train stands on one track at a signal, so the lines between signals and points become one. */
    private void join(Piece piece) {
        for (int end = 0; end < 2 && pieces.contains(piece); end++) {
            for (Piece next = onwards(piece); next != null; next = onwards(piece)) {
                if (!next.from.equals(piece.to)) {
                    next.turn();
                }
                Piece taken = next;
                pieces.remove(taken);
                at(taken.to).replaceAll(each -> each.equals(taken) ? piece : each);
                piece.extend(taken);
                takenInto.put(taken, piece);
            }
            piece.turn();
        }
    }

    private @Nullable Piece onwards(Piece piece) {
        return at(piece.to).stream()
                .filter(next -> !next.equals(piece)
                        && isPlain(piece)
                        && isPlain(next)
                        && !signalled.contains(piece.to)
                        && !next.end(next.towards(piece.to).opposite()).equals(piece.from)
                        && (piece.trackCode.isEmpty()
                                || next.trackCode.isEmpty()
                                || piece.trackCode.equals(next.trackCode))
                        && (piece.place.isEmpty() || next.place.isEmpty() || piece.place.equals(next.place)))
                .findFirst()
                .orElse(null);
    }

    Item item(Piece piece) {
        return requireNonNull(items.get(piece));
    }

    private boolean isPlain(Piece piece) {
        return item(piece).isLine() && item(piece).text("conflictTiId").isEmpty();
    }

    /** The piece that one of TS2's lines has become a part of. */
    Optional<Piece> of(String item) {
        Piece piece = lines.get(item);
        while (piece != null && takenInto.containsKey(piece)) {
            piece = takenInto.get(piece);
        }
        return Optional.ofNullable(piece);
    }

    /** The track on which a train stands at a signal. There is none if the signal is at the very edge. */
    Optional<Piece> berthOf(Item signal) {
        Item rear = simulation.item(signal.previous());
        Item last = rear.isSignal()
                ? simulation.item(rear.next().equals(signal.id()) ? rear.previous() : rear.next())
                : rear;
        Piece first = beside.get(List.of(last.id(), (rear.isSignal() ? rear : signal).id()));
        List<Piece> here = at(jointOf(signal));
        if (first == null || here.size() != 2) {
            return Optional.empty();
        }
        // Joining puts one piece in another's place, so the two sides are told apart by the order that they were laid
        // in.
        return Optional.of(here.get(first.equals(firstLaid.get(jointOf(signal))) ? 0 : 1));
    }

    String jointOf(Item signal) {
        return jointOf(signal, false);
    }
}
