package dev.lineclear.model.layout.file;

import static dev.lineclear.model.layout.file.Fields.id;
import static dev.lineclear.model.layout.file.Fields.oneOf;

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
        layout.each(
                "places",
                "a place",
                List.of("tiploc", "name", "line", "at"),
                place -> place(place, place.required("line", id(String::valueOf)), draft));
    }

    static void place(Fields place, String line, Draft draft) {
        Tiploc tiploc = place.required("tiploc", Tiploc::new);
        String name = place.optional("name", String::valueOf).orElse(tiploc.text());
        draft.addPlace(new Draft.PlaceDraft(tiploc, name, line, place.required("at", Mileage::parse)), place.line());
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
        BoxId id = box.required("id", id(BoxId::new));
        String name = box.optional("name", String::valueOf).orElse(id.text());
        draft.boxes.add(id, new Box(id, name, box.optional("at", Mileage::parse).orElse(null)), box.line());
    }

    private void track(Fields track) {
        TrackId id = track.required("id", id(TrackId::new));
        Track.Stretch stretch = track.has("miles") ? stretch(track) : null;
        double metres = stretch == null || track.has("metres")
                ? track.required("metres", Fields.whole(1, MAX_TRACK_METRES))
                : Math.abs(stretch.downEnd().metres() - stretch.upEnd().metres());
        if (track.has("drawn")) {
            List<Spot> line = track.list("drawn", Spot::parse);
            if (line.size() < 2) {
                throw new BadInput("drawn: expected at least two points, from the track's Up end to its Down end");
            }
            draft.drawing.put(id, line);
        }
        track.optional("platform", GraphReader::shortName).ifPresent(name -> draft.platformNames.put(id, name));
        track.optional("line-name", GraphReader::shortName).ifPresent(name -> draft.lineNames.put(id, name));
        CircuitId circuit = track.optional("circuit", id(CircuitId::new)).orElse(null);
        BoxId box = circuit == null ? null : track.required("box", id(BoxId::new));
        draft.addTrack(
                new Track(
                        id,
                        track.required("from", id(String::valueOf)),
                        track.required("to", id(String::valueOf)),
                        metres,
                        track.optional("mph", Fields::speed).orElse(USUAL_SPEED),
                        track.optional("one-way", oneOf(Direction.class)).orElse(null),
                        circuit,
                        stretch,
                        track.optional("crosses", id(TrackId::new)).orElse(null),
                        track.list("is", oneOf(Track.Feature.class))),
                box,
                track.line());
    }

    private static Track.Stretch stretch(Fields track) {
        List<Mileage> ends = track.list("miles", Mileage::parse);
        if (ends.size() != 2 || ends.get(0).equals(ends.get(1))) {
            throw new BadInput("miles: expected two different mileages, one for each end of the track");
        }
        return new Track.Stretch(track.required("line", id(String::valueOf)), ends.get(0), ends.get(1));
    }

    private void boundary(Fields boundary) {
        String joint = boundary.required("joint", id(String::valueOf));
        draft.boundaries.add(joint, joint, boundary.line());
    }

    private void points(Fields points) {
        PointsId id = points.required("id", id(PointsId::new));
        List<Points.End> ends = new ArrayList<>(List.of(end(points)));
        points.each("other-end", "the other end", END_KEYS, other -> ends.add(end(other)));
        draft.points.add(
                id,
                new Points(id, points.required("box", id(BoxId::new)), List.copyOf(ends), points.flag("ground-frame")),
                points.line());
    }

    private static Points.End end(Fields end) {
        return new Points.End(
                end.required("toe", id(TrackId::new)),
                end.required("normal", id(TrackId::new)),
                end.required("reverse", id(TrackId::new)));
    }

    private void signal(Fields signal) {
        SignalId id = signal.required("id", id(SignalId::new));
        Heading heading = new Heading(
                signal.required("track", id(TrackId::new)), signal.required("facing", oneOf(Direction.class)));
        Signal.Form form = signal.optional("form", oneOf(Signal.Form.class)).orElse(Signal.Form.SEMAPHORE);
        signal.optional("name", GraphReader::shortName).ifPresent(name -> draft.signalNames.put(id, name));
        draft.signals.add(
                id,
                new Signal(
                        id,
                        signal.required("box", id(BoxId::new)),
                        signal.required("kind", oneOf(Signal.Kind.class)),
                        heading,
                        form,
                        signal.optional("working", oneOf(Signal.Working.class)).orElse(Signal.Working.CONTROLLED),
                        signal.optional("overlap-metres", Fields.whole(0, MAX_OVERLAP_METRES))
                                .orElse(Link.usualOverlapMetres(form)),
                        signal.optional("reduced-overlap-metres", Fields.whole(1, MAX_OVERLAP_METRES))
                                .orElse(0)),
                signal.line());
    }

    private void section(Fields section) {
        draft.sectionHomes.add(new Draft.SectionHome(
                section.required("id", id(SectionId::new)),
                section.required("method", oneOf(Method.class)),
                section.required("home", id(SignalId::new)),
                section.flag("staff"),
                section.flag("slotted"),
                section.line()));
    }

    private void instruction(Fields instruction) {
        SectionId section = instruction.required("section", id(SectionId::new));
        draft.allowances.add(
                section,
                new Draft.Allowed(section, instruction.list("allows", oneOf(Allowance.class))),
                instruction.line());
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
