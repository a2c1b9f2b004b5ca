package dev.lineclear.launcher.internal.division;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.internal.Spelling;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds boxes that no track or place joins to the first. A slip in a junction's id makes them, and is otherwise a valid layout. */
public final class SeparateParts {
    private static final int MOST_WARNINGS = 20;

    private SeparateParts() {}

    public static List<String> warnings(Layout layout) {
        DisjointSets<Object> joined = new DisjointSets<>();
        for (Track track : layout.graph().tracks()) {
            joined.join(track.upEnd(), track.downEnd());
            if (track.circuit() != null) {
                joined.join(track.upEnd(), layout.circuit(track.circuit()).box());
            }
        }
        layout.places()
                .forEach(place -> place.positions()
                        .forEach(position -> joined.join(
                                place.tiploc(),
                                layout.graph().track(position.heading()).upEnd())));
        Map<Object, List<BoxId>> parts = new LinkedHashMap<>();
        for (Box box : layout.boxes()) {
            parts.computeIfAbsent(joined.find(box.id()), none -> new ArrayList<>())
                    .add(box.id());
        }
        List<List<BoxId>> all = List.copyOf(parts.values());
        return all.stream()
                .skip(1)
                .limit(MOST_WARNINGS)
                .map(part -> describe(part, all.get(0)))
                .toList();
    }

    private static String describe(List<BoxId> part, List<BoxId> first) {
        return "no track leads from box " + part.get(0) + " to box " + first.get(0)
                + "; lines meet at a box that has the same id on both"
                + List.of(part.get(0), part.get(part.size() - 1)).stream()
                        .flatMap(end -> Spelling.meant(end.text(), first).stream()
                                .map(meant -> ", so is '" + end + "' meant to be '" + meant + "'?"))
                        .findFirst()
                        .orElse("");
    }
}
