package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.internal.Spelling;
import dev.lineclear.model.layout.Allowance;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a layout file declares, each with its line, before anything is derived from it. */
final class Draft {
    private static final int MAX_COMPARED = 5000;

    /**
     * One end of a section, declared by its home signal. A single line has two, under one id. The rest follows from
     * the track.
     */
    record SectionHome(SectionId id, Method method, SignalId home, boolean staff, boolean slotted, int line) {}

    /**
     * A place on one line. It is declared again for each other line that serves it.
     *
     * @param mileages where to look for it: its mileage by each line that a track over it could have
     */
    record PlaceDraft(Tiploc tiploc, String name, String line, Mileage at, Map<String, Mileage> mileages) {
        String key() {
            return tiploc + " on line " + line;
        }
    }

    /** What a layout says about one route, in place of what the track would give. */
    record RouteOverride(
            RouteId id,
            boolean remove,
            Map<PointsId, Lie> flank,
            List<PointsId> noFlank,
            @Nullable Integer overlapMetres,
            List<RouteId> conflicts) {}

    record Allowed(SectionId section, List<Allowance> allows) {}

    /** Things of one kind, which must each have their own id. */
    final class Declared<I, T> {
        private final String kind;
        private final Map<I, T> items = new LinkedHashMap<>();
        private final Map<I, Integer> lines = new HashMap<>();

        private Declared(String kind) {
            this.kind = kind;
        }

        void add(I id, T item, int line) {
            if (items.putIfAbsent(id, item) == null) {
                lines.put(id, line);
            } else {
                mistakes.add(line, kind + " " + id + " is already declared at line " + lines.get(id));
                mistakes.doubt(requireNonNull(id));
            }
        }

        boolean has(I id) {
            return items.containsKey(id);
        }

        T get(I id) {
            return requireNonNull(items.get(id));
        }

        List<T> all() {
            return List.copyOf(items.values());
        }

        int lineOf(I id) {
            return requireNonNull(lines.get(id));
        }

        void fault(I id, String cause) {
            mistakes.add(lineOf(id), kind + " " + id + " " + cause);
        }

        /** Whether this id has been declared. If not, that is a mistake in the item at this line, unless it follows from another. */
        boolean expect(I id, int line) {
            if (!has(id) && !mistakes.isInDoubt(requireNonNull(id))) {
                mistakes.add(mistakes.lineOf(id, line), unknown(kind, id, items.keySet()));
            }
            return has(id);
        }
    }

    final MistakeCollector mistakes;
    final Declared<BoxId, Box> boxes = new Declared<>("box");
    final Declared<TrackId, Track> tracks = new Declared<>("track");
    final Declared<PointsId, Points> points = new Declared<>("points");
    final Declared<SignalId, Signal> signals = new Declared<>("signal");
    final Declared<String, PlaceDraft> places = new Declared<>("place");
    final Declared<String, String> boundaries = new Declared<>("boundary");
    final Declared<RouteId, RouteOverride> routes = new Declared<>("route");
    final Declared<SectionId, Allowed> allowances = new Declared<>("instruction for");
    final Map<TrackId, List<Spot>> drawing = new HashMap<>();
    final Map<TrackId, String> platformNames = new HashMap<>();
    final Map<TrackId, String> lineNames = new HashMap<>();
    final Map<SignalId, String> signalNames = new HashMap<>();
    final Map<RouteId, Boolean> startSet = new LinkedHashMap<>();
    final List<SectionHome> sectionHomes = new ArrayList<>();
    final Map<CircuitId, BoxId> circuitOwners = new LinkedHashMap<>();

    /** The entries of the short form that have {@code worked-by}. */
    final Map<Fields, BoxId> workedBy = new LinkedHashMap<>();

    /** Crossovers between the same two lines. No route goes over by one only to come back by the other. */
    final Map<PointsId, PointsId> opposedCrossovers = new HashMap<>();

    /** False once a signal's routes could not be derived. */
    boolean hasAllItsRoutes = true;

    Draft(MistakeCollector mistakes) {
        this.mistakes = mistakes;
    }

    void addTrack(Track track, @Nullable BoxId box, int line) {
        tracks.add(track.id(), track, line);
        if (track.circuit() != null && box != null) {
            BoxId other = circuitOwners.putIfAbsent(track.circuit(), box);
            if (other != null && !other.equals(box)) {
                mistakes.add(
                        line, "track circuit " + track.circuit() + " cannot belong to both " + other + " and " + box);
            }
        }
    }

    void addPlace(PlaceDraft place, int line) {
        places.add(place.key(), place, line);
    }

    void fault(SectionHome end, String cause) {
        mistakes.add(end.line(), "section " + end.id() + " " + cause);
    }

    @Nullable
    BoxId ownerOf(Track track) {
        return track.circuit() == null ? null : circuitOwners.get(track.circuit());
    }

    /** Says that there is no such thing, and lists first those that are most like it. */
    static String unknown(String kind, Object given, Collection<?> choices) {
        String typed = given.toString();
        List<String> ids = choices.stream().map(Object::toString).toList();
        List<String> likeliest = ids.size() > MAX_COMPARED
                ? ids
                : ids.stream()
                        .map(id -> Map.entry(id, Spelling.slips(typed, id)))
                        .sorted(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .toList();
        return BadInput.unknown(kind, given, likeliest).reason();
    }
}
