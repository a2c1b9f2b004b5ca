package dev.lineclear.model.layout;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Words;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the ways in which two layouts differ in anything that stored state depends on. The names of boxes, places and
 * signals, where a box is drawn, and the way that the file is written do not count.
 */
public final class Differences {
    private static final int LISTED = 8;

    private final Layout before;
    private final Layout after;
    private final List<String> found = new ArrayList<>();

    private final boolean booksPlatforms;

    private Differences(Layout before, Layout after, boolean booksPlatforms) {
        this.booksPlatforms = booksPlatforms;
        this.before = before;
        this.after = after;
    }

    /** The differences in words, or nothing if a railway can carry on under the second layout. */
    public static Optional<String> between(Layout before, Layout after) {
        return between(before, after, true);
    }

    /** A railway from the first release books no platforms or lines, so their names may change under it. */
    public static Optional<String> between(Layout before, Layout after, boolean booksPlatforms) {
        List<String> found = new Differences(before, after, booksPlatforms).find();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(found.stream().limit(LISTED).collect(joining("; "))
                        + (found.size() > LISTED ? "; and " + (found.size() - LISTED) + " more" : ""));
    }

    private List<String> find() {
        compare("box", layout -> layout.boxes().stream().map(box -> new Box(box.id(), "", null)), Box::id);
        // A box's place in the list chooses the partition that holds its log.
        if (found.isEmpty() && !boxOrder(before).equals(boxOrder(after))) {
            found.add("the boxes are in another order");
        }
        compare("section", layout -> layout.sections().stream(), Section::id);
        compare("signal", layout -> layout.signals().stream(), Signal::id);
        compare(
                "points",
                layout -> layout.boxes().stream().flatMap(box -> layout.pointsAt(box.id()).stream()),
                Points::id);
        compare("track", layout -> layout.graph().tracks().stream(), Track::id);
        compare(
                "track circuit",
                layout -> layout.boxes().stream().flatMap(box -> layout.circuitsAt(box.id()).stream()),
                Circuit::id);
        compare("route", layout -> layout.routes().stream(), Route::id);
        compare(
                "timing point",
                layout -> layout.places().stream()
                        .map(place -> new Place(place.tiploc(), "", place.at(), place.positions())),
                Place::tiploc);
        if (found.isEmpty()) {
            if (booksPlatforms) {
                compareBookingNames();
            }
        }
        if (!before.startSet().equals(after.startSet())) {
            found.add("other routes start set");
        }
        before.bells().all().forEach((signal, code) -> {
            if (!code.equals(after.bells().codeOf(signal))) {
                found.add("the bell code for " + Words.of(signal) + " is "
                        + after.bells().codeOf(signal) + ", not " + code);
            }
        });
        return found;
    }

    /** The day is planned from these names, and a stored train knows its working only by its number in the plan. */
    private void compareBookingNames() {
        for (Track track : before.graph().tracks()) {
            if (!before.platformAt(track.id()).equals(after.platformAt(track.id()))
                    || !before.lineAt(track.id()).equals(after.lineAt(track.id()))) {
                found.add("track " + track.id() + " differs in the name of its platform or line");
            }
        }
    }

    private static List<BoxId> boxOrder(Layout layout) {
        return layout.boxes().stream().map(Box::id).toList();
    }

    private <T extends Record> void compare(String kind, Function<Layout, Stream<T>> items, Function<T, Object> id) {
        Map<Object, T> unmatched = new LinkedHashMap<>();
        items.apply(after).forEach(item -> unmatched.put(id.apply(item), item));
        items.apply(before).forEach(old -> {
            T now = unmatched.remove(id.apply(old));
            if (now == null) {
                found.add(kind + " " + id.apply(old) + " has gone");
            } else if (!now.equals(old)) {
                found.add(kind + " " + id.apply(old) + " differs in its " + changedParts(old, now));
            }
        });
        unmatched.keySet().forEach(added -> found.add(kind + " " + added + " is new"));
    }

    private static String changedParts(Record old, Record now) {
        return Stream.of(old.getClass().getRecordComponents())
                .filter(part -> !Objects.equals(value(old, part), value(now, part)))
                .map(part -> part.getName().replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT))
                .collect(joining(" and "));
    }

    private static @Nullable Object value(Record item, RecordComponent part) {
        try {
            return part.getAccessor().invoke(item);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(part.getName(), e);
        }
    }
}
