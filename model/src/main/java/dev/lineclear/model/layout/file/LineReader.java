package dev.lineclear.model.layout.file;

import static dev.lineclear.model.layout.file.Fields.id;
import static dev.lineclear.model.layout.file.Fields.oneOf;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the short form of a layout: a line of route, with its boxes at their mileages. */
final class LineReader {
    private static final List<String> LINK_KEYS = List.of("method", "mph", "single", "signals", "staff", "tunnel");
    static final List<String> KEYS = Stream.concat(Stream.of("id", "boxes", "places"), LINK_KEYS.stream())
            .toList();
    private static final List<String> BOX_KEYS = List.of(
            "id",
            "name",
            "at",
            "tiploc",
            "turn-back",
            "sidings",
            "platforms",
            "platform-names",
            "standing-metres",
            "terminus",
            "worked-by",
            "onward",
            "joint",
            "down-joint",
            "up-joint");
    private static final int USUAL_STANDING_METRES = 400;

    private final String id;
    private final Draft draft;
    private final List<Station> stations = new ArrayList<>();
    private final Map<Integer, Link> changes = new HashMap<>();

    private LineReader(String id, Draft draft) {
        this.id = id;
        this.draft = draft;
    }

    static void declare(Fields line, Draft draft) {
        int earlierMistakes = draft.mistakes.count();
        LineReader reader = new LineReader(line.required("id", id(TrackId::new)).text(), draft);
        line.each("boxes", "a box", BOX_KEYS, reader::station);
        line.each(
                "places",
                "a place",
                List.of("tiploc", "name", "at"),
                place -> GraphReader.place(place, reader.id, draft));
        Link link = link(line);
        if (draft.mistakes.count() > earlierMistakes) {
            return;
        }
        if (draft.boxes.all().size() > LayoutReader.MAX_BOXES) {
            throw new BadInput("a layout may have up to " + LayoutReader.MAX_BOXES + " boxes");
        }
        if (reader.stations.size() < 2) {
            throw new BadInput("a line needs at least two boxes, listed in the order that a Down train meets them");
        }
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < reader.stations.size() - 1; i++) {
            link = reader.changes.getOrDefault(i, link);
            links.add(link);
        }
        new LineOfRoute(reader.id, reader.stations, links, draft).lay();
    }

    private static Link link(Fields link) {
        Method method = link.required("method", oneOf(Method.class));
        boolean alwaysSingle = method.needsSingleLine();
        boolean single = link.has("single") ? link.flag("single") : alwaysSingle;
        if (!method.isDetectedThroughout() && single != alwaysSingle) {
            throw new BadInput(Words.of(method) + " works a " + (alwaysSingle ? "single" : "double") + " line only");
        }
        Signal.Form form = link.optional("signals", oneOf(Signal.Form.class)).orElse(Link.usualForm(method));
        boolean suits = switch (method) {
            case ERTMS_LEVEL_2 -> form == Signal.Form.MARKER;
            case TRACK_CIRCUIT_BLOCK -> form.warns();
            case ABSOLUTE_BLOCK, TOKENLESS_BLOCK, ONE_TRAIN_WORKING ->
                form == Signal.Form.SEMAPHORE || form == Signal.Form.TWO_ASPECT;
        };
        if (!suits) {
            throw new BadInput("signals: " + Words.of(form) + " does not go with " + Words.of(method));
        }
        return new Link(
                method, single, link.required("mph", Fields::speed), form, link.flag("staff"), link.flag("tunnel"));
    }

    private void station(Fields box) {
        BoxId own = box.required("id", id(BoxId::new));
        String name = box.optional("name", String::valueOf).orElse(own.text());
        Map<Direction, String> joints = new EnumMap<>(Direction.class);
        for (Direction direction : Direction.values()) {
            if (box.has("joint") || box.has("down-joint") || box.has("up-joint")) {
                joints.put(
                        direction,
                        box.required(box.has("joint") ? "joint" : Words.of(direction) + "-joint", id(String::valueOf)));
            }
        }
        Station station = new Station(
                own.text(),
                box.optional("worked-by", id(BoxId::new)).orElse(own),
                box.required("at", Mileage::parse),
                box.optional("standing-metres", Fields.whole(50, 2000)).orElse(USUAL_STANDING_METRES),
                box.list("turn-back", oneOf(Direction.class)),
                box.list("sidings", oneOf(Direction.class)),
                box.list("platforms", oneOf(Track.Feature.class)),
                box.flag("terminus"),
                joints,
                box.line());
        if (!box.has("worked-by")) {
            draft.boxes.add(own, new Box(own, name, station.at()), box.line());
        }
        box.optional("tiploc", Tiploc::new)
                .ifPresent(tiploc -> draft.addPlace(new Draft.PlaceDraft(tiploc, name, id, station.at()), box.line()));
        namePlatforms(station, box.list("platform-names", GraphReader::shortName));
        box.each("onward", "the line onward", LINK_KEYS, onward -> changes.put(stations.size(), link(onward)));
        stations.add(station);
    }

    private void namePlatforms(Station station, List<String> names) {
        if (names.isEmpty()) {
            return;
        }
        if (station.isJoin() || names.size() != (station.terminus() ? 1 : 2)) {
            throw new BadInput(
                    "platform-names: expected the Down platform's and then the Up's, or one at a terminus; in the long form, give each track its 'platform'");
        }
        draft.platformNames.put(new TrackId(station.name(Direction.DOWN, "platform")), names.get(0));
        draft.platformNames.put(new TrackId(station.name(Direction.UP, "platform")), names.get(names.size() - 1));
    }
}
