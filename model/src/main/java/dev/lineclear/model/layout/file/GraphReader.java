package dev.lineclear.model.layout.file;

import static dev.lineclear.model.layout.file.Fields.id;
import static dev.lineclear.model.layout.file.Fields.oneOf;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Lie;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Speed;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Allowance;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads the long form of a layout, in which each track, set of points and signal is declared by itself. */
final class GraphReader {
    static final int MAX_OVERLAP_METRES = 2000;
    private static final int MAX_TRACK_METRES = 500_000;
    private static final int MAX_NAME_LENGTH = 20;
    private static final Speed USUAL_SPEED = new Speed(60);
    private static final List<String> END_KEYS = List.of("toe", "normal", "reverse");

    private enum Start {
        SET,
        AUTOMATIC
    }

    private final Draft draft;

    private GraphReader(Draft draft) {
        this.draft = draft;
    }

    static void declare(Fields layout, Draft draft) {
        GraphReader reader = new GraphReader(draft);
        layout.each("boxes", "a box", List.of("id", "name", "at"), reader::box);
        layout.each(
                "tracks",
                "a track",
                List.of(
                        "id",
                        "from",
                        "to",
                        "metres",
                        "line",
                        "miles",
                        "mph",
                        "kmh",
                        "one-way",
                        "circuit",
                        "box",
                        "crosses",
                        "is",
                        "drawn",
                        "platform",
                        "line-name"),
                reader::track);
        layout.each("boundaries", "a boundary", List.of("joint"), reader::boundary);
        layout.each(
                "points",
                "a set of points",
                List.of("id", "box", "toe", "normal", "reverse", "other-end", "ground-frame"),
                reader::points);
        layout.each(
                "signals",
                "a signal",
                List.of(
                        "id",
                        "box",
                        "kind",
                        "track",
                        "facing",
                        "form",
                        "working",
                        "overlap-metres",
                        "reduced-overlap-metres",
                        "name"),
                reader::signal);
        layout.each("sections", "a section", List.of("id", "method", "home", "staff", "slotted"), reader::section);
        layout.each(
                "routes",
                "a route",
                List.of(
                        "id",
                        "remove",
                        "flank-normal",
                        "flank-reverse",
                        "no-flank",
                        "overlap-metres",
                        "conflicts",
                        "starts"),
                reader::route);
        layout.each("instructions", "a special instruction", List.of("section", "allows"), reader::instruction);
        layout.each("places", "a place", List.of("tiploc", "name", "line", "at"), reader::place);
    }

    private void place(Fields place) {
        Supplier<String> line = place.needed("line", id(String::valueOf));
        Supplier<Tiploc> tiploc = place.needed("tiploc", Tiploc::new);
        Supplier<Mileage> at = place.needed("at", Mileage::parse);
        Optional<String> name = place.optional("name", String::valueOf);
        draft.addPlace(
                new Draft.PlaceDraft(
                        tiploc.get(),
                        name.orElse(tiploc.get().text()),
                        line.get(),
                        at.get(),
                        Map.of(line.get(), at.get())),
                place.line());
    }

    /** The name of a platform, a line or a signal. */
    static String shortName(String text) {
        if (text.isBlank() || text.length() > MAX_NAME_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            throw new BadInput(
                    "expected a name of 1 to " + MAX_NAME_LENGTH + " characters, not " + BadInput.quote(text));
        }
        return text.strip();
    }

    private void box(Fields box) {
        Supplier<BoxId> id = box.needed("id", id(BoxId::new));
        Optional<String> name = box.optional("name", String::valueOf);
        Mileage at = box.optional("at", Mileage::parse).orElse(null);
        draft.boxes.add(id.get(), new Box(id.get(), name.orElse(id.get().text()), at), box.line());
    }

    private void track(Fields track) {
        Supplier<TrackId> id = track.needed("id", id(TrackId::new));
        Supplier<String> from = track.needed("from", id(String::valueOf));
        Supplier<String> to = track.needed("to", id(String::valueOf));
        Supplier<Integer> metres = track.has("metres") || !track.has("miles")
                ? track.needed("metres", Fields.whole(1, MAX_TRACK_METRES))
                : null;
        Supplier<CircuitId> circuit = track.has("circuit") ? track.needed("circuit", id(CircuitId::new)) : null;
        Supplier<BoxId> box = circuit == null ? null : track.needed("box", id(BoxId::new));
        Speed speed = track.speed().orElse(USUAL_SPEED);
        Direction oneWay = track.optional("one-way", oneOf(Direction.class)).orElse(null);
        TrackId crosses = track.optional("crosses", id(TrackId::new)).orElse(null);
        List<Track.Feature> features = track.list("is", oneOf(Track.Feature.class));
        Optional<String> platform = track.optional("platform", GraphReader::shortName);
        Optional<String> lineName = track.optional("line-name", GraphReader::shortName);
        List<Spot> drawn = track.list("drawn", Spot::parse);
        if (track.has("drawn") && track.count("drawn") < 2) {
            track.fault("drawn", "drawn: expected at least two points, from the track's Up end to its Down end");
        }
        Track.Stretch stretch = track.has("miles") ? stretch(track) : null;
        draft.addTrack(
                new Track(
                        id.get(),
                        from.get(),
                        to.get(),
                        metres != null
                                ? metres.get()
                                : Math.abs(requireNonNull(stretch).downEnd().metres()
                                        - stretch.upEnd().metres()),
                        speed,
                        oneWay,
                        circuit == null ? null : circuit.get(),
                        stretch,
                        crosses,
                        features),
                box == null ? null : box.get(),
                track.line());
        platform.ifPresent(name -> draft.platformNames.put(id.get(), name));
        lineName.ifPresent(name -> draft.lineNames.put(id.get(), name));
        if (!drawn.isEmpty()) {
            draft.drawing.put(id.get(), drawn);
        }
    }

    private static Track.Stretch stretch(Fields track) {
        Supplier<String> line = track.needed("line", id(String::valueOf));
        List<Mileage> ends = track.list("miles", Mileage::parse);
        if (track.count("miles") != 2 || (ends.size() == 2 && ends.get(0).equals(ends.get(1)))) {
            track.fault("miles", "miles: expected two different mileages, one for each end of the track");
            throw Fields.abandoned();
        }
        if (ends.size() != 2) {
            throw Fields.abandoned();
        }
        return new Track.Stretch(line.get(), ends.get(0), ends.get(1));
    }

    private void boundary(Fields boundary) {
        String joint = boundary.required("joint", id(String::valueOf));
        draft.boundaries.add(joint, joint, boundary.line());
    }

    private void points(Fields points) {
        Supplier<PointsId> id = points.needed("id", id(PointsId::new));
        Supplier<BoxId> box = points.needed("box", id(BoxId::new));
        boolean groundFrame = points.flag("ground-frame");
        List<Supplier<Points.End>> ends = new ArrayList<>(List.of(end(points)));
        points.each("other-end", "the other end", END_KEYS, other -> ends.add(end(other)));
        draft.points.add(
                id.get(),
                new Points(id.get(), box.get(), ends.stream().map(Supplier::get).toList(), groundFrame),
                points.line());
    }

    private Supplier<Points.End> end(Fields end) {
        List<Supplier<TrackId>> tracks =
                END_KEYS.stream().map(key -> end.needed(key, id(TrackId::new))).toList();
        return () -> new Points.End(
                tracks.get(0).get(), tracks.get(1).get(), tracks.get(2).get());
    }

    private void signal(Fields signal) {
        Supplier<SignalId> id = signal.needed("id", id(SignalId::new));
        Supplier<BoxId> box = signal.needed("box", id(BoxId::new));
        Supplier<Signal.Kind> kind = signal.needed("kind", oneOf(Signal.Kind.class));
        Supplier<TrackId> track = signal.needed("track", id(TrackId::new));
        Supplier<Direction> facing = signal.needed("facing", oneOf(Direction.class));
        Signal.Form form = signal.optional("form", oneOf(Signal.Form.class)).orElse(Signal.Form.SEMAPHORE);
        Signal.Working working =
                signal.optional("working", oneOf(Signal.Working.class)).orElse(Signal.Working.CONTROLLED);
        int overlap = signal.optional("overlap-metres", Fields.whole(0, MAX_OVERLAP_METRES))
                .orElse(Link.usualOverlapMetres(form));
        int reduced = signal.optional("reduced-overlap-metres", Fields.whole(1, MAX_OVERLAP_METRES))
                .orElse(0);
        signal.optional("name", GraphReader::shortName).ifPresent(name -> draft.signalNames.put(id.get(), name));
        draft.signals.add(
                id.get(),
                new Signal(
                        id.get(),
                        box.get(),
                        kind.get(),
                        new Heading(track.get(), facing.get()),
                        form,
                        working,
                        overlap,
                        reduced),
                signal.line());
    }

    private void section(Fields section) {
        Supplier<SectionId> id = section.needed("id", id(SectionId::new));
        Supplier<Method> method = section.needed("method", oneOf(Method.class));
        Supplier<SignalId> home = section.needed("home", id(SignalId::new));
        boolean staff = section.flag("staff");
        boolean slotted = section.flag("slotted");
        draft.sectionHomes.add(
                new Draft.SectionHome(id.get(), method.get(), home.get(), staff, slotted, section.line()));
    }

    private void instruction(Fields instruction) {
        List<Allowance> allows = instruction.list("allows", oneOf(Allowance.class));
        SectionId section = instruction.required("section", id(SectionId::new));
        draft.allowances.add(section, new Draft.Allowed(section, allows), instruction.line());
    }

    private void route(Fields route) {
        RouteId id = route.required("id", id(RouteId::new));
        Map<PointsId, Lie> flank = new LinkedHashMap<>();
        for (Lie lie : Lie.values()) {
            route.list("flank-" + Words.of(lie), id(PointsId::new)).forEach(points -> flank.put(points, lie));
        }
        route.optional("starts", oneOf(Start.class))
                .ifPresent(start -> draft.startSet.put(id, start == Start.AUTOMATIC));
        draft.routes.add(
                id,
                new Draft.RouteOverride(
                        id,
                        route.flag("remove"),
                        flank,
                        route.list("no-flank", id(PointsId::new)),
                        route.optional("overlap-metres", Fields.whole(0, MAX_OVERLAP_METRES))
                                .orElse(null),
                        route.list("conflicts", id(RouteId::new))),
                route.line());
    }
}
