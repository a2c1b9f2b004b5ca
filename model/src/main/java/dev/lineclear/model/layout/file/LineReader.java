package dev.lineclear.model.layout.file;

import static dev.lineclear.model.layout.file.Fields.id;
import static dev.lineclear.model.layout.file.Fields.oneOf;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Speed;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Method;
import java.util.ArrayList;
import java.util.List;

/** Reads the short form of a layout: a line of route, with its boxes at their mileages. */
final class LineReader {
    static final List<String> KEYS = List.of("id", "method", "mph", "boxes", "places");
    private static final List<String> BOX_KEYS =
            List.of("id", "name", "at", "tiploc", "turn-back", "sidings", "standing-metres");
    private static final int USUAL_STANDING_METRES = 400;

    private LineReader() {}

    static void declare(Fields line, Draft draft) {
        int earlierMistakes = draft.findings.count();
        String id = line.required("id", id(TrackId::new)).text();
        List<Wayside> boxes = new ArrayList<>();
        line.each("boxes", "a box", BOX_KEYS, box -> boxes.add(box(box, id, draft)));
        line.each("places", "a place", List.of("tiploc", "name", "at"), place -> GraphReader.place(place, id, draft));
        Method method = line.required("method", oneOf(Method.class));
        Speed speed = line.required("mph", Fields::speed);
        if (draft.findings.count() > earlierMistakes) {
            return;
        }
        if (boxes.size() < 2) {
            throw new BadInput("a line needs at least two boxes, listed in the order that a Down train meets them");
        }
        new DoubleLine(id, method, speed, boxes, draft).lay();
    }

    private static Wayside box(Fields box, String line, Draft draft) {
        BoxId id = box.required("id", id(BoxId::new));
        String name = box.optional("name", String::valueOf).orElse(id.text());
        Wayside wayside = new Wayside(
                id,
                box.required("at", Mileage::parse),
                box.optional("standing-metres", Fields.whole(50, 2000)).orElse(USUAL_STANDING_METRES),
                box.list("turn-back", oneOf(Direction.class)),
                box.list("sidings", oneOf(Direction.class)),
                box.line());
        draft.boxes.add(id, new Box(id, name, wayside.at()), box.line());
        box.optional("tiploc", Tiploc::new)
                .ifPresent(tiploc ->
                        draft.places.add(tiploc, new Draft.PlaceDraft(tiploc, name, line, wayside.at()), box.line()));
        return wayside;
    }
}
