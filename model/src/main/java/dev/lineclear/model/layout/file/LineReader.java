package dev.lineclear.model.layout.file;

import static dev.lineclear.model.layout.file.Fields.id;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.TrackId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Reads the short form of a layout: a line of route, with its boxes at their mileages. */
final class LineReader {
    static final List<String> KEYS = Copies.joined(List.of("id", "boxes", "places"), LinkReader.KEYS);

    private final String id;

    private final List<Milepost> posts = new ArrayList<>();
    private final List<Halt> places = new ArrayList<>();
    private final Set<String> unread = new HashSet<>();
    private Optional<Link> link;

    private LineReader(Fields line) {
        line.needed("id", String::valueOf);
        id = line.optional("id", id(TrackId::new)).map(TrackId::text).orElse("");
        link = LinkReader.first(line);
    }

    static LineOfRoute read(Fields line, MistakeCollector mistakes) {
        LineReader reader = new LineReader(line);
        line.each("boxes", "a box", Station.KEYS, reader::post);
        line.each("places", "a place", Halt.KEYS, place -> reader.places.add(Halt.read(place, reader.id)));
        reader.unread.forEach(mistakes::doubtAllAt);
        List<Milepost> posts = reader.posts;
        boolean whole = !reader.id.isEmpty() && posts.size() == line.count("boxes");
        if (whole && posts.stream().filter(post -> post.station() != null).count() < 2) {
            line.fault("boxes", "a line needs at least two boxes, listed in the order that a Down train meets them");
            whole = false;
        } else if (whole) {
            for (Milepost end : List.of(posts.get(0), posts.get(posts.size() - 1))) {
                if (end.station() == null) {
                    end.source().fault("becomes", "a change of mileage must be at a box, or between two");
                    whole = false;
                }
            }
        }
        return new LineOfRoute(posts, reader.places, whole);
    }

    private void post(Fields entry) {
        Supplier<Mileage> at = entry.needed("at", Mileage::parse);
        Optional<Mileage> becomes = entry.optional("becomes", Mileage::parse);
        entry.each("onward", "the line onward", LinkReader.KEYS, onward -> link = LinkReader.onward(onward, link));

        boolean onlyAChange = entry.has("becomes")
                && Station.KEYS.stream().filter(entry::has).allMatch(List.of("at", "becomes")::contains);
        unread.addAll(entry.texts("id"));
        Station station = onlyAChange ? null : Station.read(entry);
        if (becomes.isPresent() == entry.has("becomes")) {
            posts.add(new Milepost(id, at.get(), becomes.orElse(null), station, link, entry));
            entry.texts("id").forEach(unread::remove);
        }
    }
}
