package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.lineclear.launcher.internal.importing.LayoutWriter;
import dev.lineclear.launcher.internal.importing.Piece;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.internal.Characters;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A railway's timing points: its named locations, and the edges where trains come and go. */
final class Places {
    private static final int TIPLOC_LENGTH = 7;

    /** A timing point, which is on every piece that has one of its keys. */
    record Place(Tiploc tiploc, String name, Set<String> keys, List<Piece> pieces) {}

    private final RailwayFile railway;
    private final Map<String, List<Piece>> pieces;
    private final Map<Set<String>, Place> places = new LinkedHashMap<>();
    private final Map<Set<String>, Tiploc> reserved = new HashMap<>();
    private final Set<String> tiplocs = new HashSet<>();

    Places(RailwayFile railway, RailOsTrack track) {
        this.railway = railway;
        pieces = track.pieces.stream()
                .filter(piece -> !piece.place.isEmpty())
                .collect(Collectors.groupingBy(piece -> piece.place));
        // A station's name is shorter than those of its sidings and junctions, so it gets the code with no number.
        pieces.keySet().stream()
                .filter(name -> !name.startsWith(" "))
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .forEach(name -> reserved.put(Set.of(name), tiploc(name)));
        Map<String, Set<String>> labelled = new LinkedHashMap<>();
        for (Element element : railway.elements.values()) {
            if (element.is(Shape.Kind.CONTINUATION) && !element.name().isEmpty()) {
                labelled.computeIfAbsent(element.name(), none -> new LinkedHashSet<>())
                        .add(edgeKey(element.cell()));
            } else if (pieces.containsKey(element.name())) {
                place(element.name(), Set.of(element.name()));
            }
        }
        labelled.forEach(this::place);
    }

    /** No name begins with a space. */
    static String edgeKey(Cell continuation) {
        return " edge " + continuation;
    }

    /** Whether it is at a named location, and not merely at an edge. */
    static boolean isLocation(Piece piece) {
        return !piece.place.isEmpty() && !isEdge(piece);
    }

    static boolean isEdge(Piece piece) {
        return piece.place.startsWith(" ");
    }

    Optional<Place> named(String name) {
        return Optional.ofNullable(places.get(Set.of(name)));
    }

    boolean isEdge(Cell cell) {
        return pieces.containsKey(edgeKey(cell));
    }

    /** Where a train comes on by a continuation. Its timetable also says on which track. */
    Place entry(Cell continuation) {
        return places.values().stream()
                .filter(place -> place.keys().contains(edgeKey(continuation)))
                .findFirst()
                .orElseGet(() -> exit(List.of(continuation)));
    }

    /** The timing point that is at these continuations and no others. */
    Place exit(List<Cell> continuations) {
        String label =
                requireNonNull(railway.elements.get(continuations.get(0))).name();
        return place(
                label.isEmpty() ? "Edge " + continuations.get(0) : label,
                continuations.stream().map(Places::edgeKey).collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    private Place place(String name, Set<String> keys) {
        return places.computeIfAbsent(
                keys,
                unseen -> new Place(
                        requireNonNullElseGet(reserved.get(keys), () -> tiploc(name)),
                        name,
                        keys,
                        keys.stream()
                                .flatMap(key -> requireNonNull(pieces.get(key)).stream())
                                .toList()));
    }

    /** The start of the name, ending in a number if another place has that. */
    private Tiploc tiploc(String name) {
        String letters = Normalizer.normalize(name, Normalizer.Form.NFD)
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^A-Z0-9]", "");
        String stem = letters.isEmpty() ? "PLACE" : letters;
        String code = Characters.start(stem, TIPLOC_LENGTH);
        for (int number = 2; !tiplocs.add(code); number++) {
            code = Characters.start(
                            stem, TIPLOC_LENGTH - Integer.toString(number).length())
                    + number;
        }
        return new Tiploc(code);
    }

    List<LayoutWriter.Place> forLayout() {
        return places.values().stream()
                .flatMap(place ->
                        place.keys().stream().map(key -> new LayoutWriter.Place(place.tiploc(), place.name(), key)))
                .toList();
    }
}
