package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Derives each section's ends, track and clearing points, and refuses one that cannot be worked safely. */
final class SectionSurvey {
    private static final double QUARTER_MILE_METRES = Mileage.METRES_PER_MILE / 4;

    private final Draft draft;
    private final TrackGraph graph;
    private final Map<SectionId, List<Route>> routesInto = new HashMap<>();

    SectionSurvey(Draft draft, TrackGraph graph, List<Route> routes) {
        this.draft = draft;
        this.graph = graph;
        for (Route route : routes) {
            if (route.section() != null) {
                routesInto
                        .computeIfAbsent(route.section(), section -> new ArrayList<>())
                        .add(route);
            }
        }
    }

    List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        Map<List<BoxId>, SectionId> onOneBell = new HashMap<>();
        Map<TrackId, SectionId> covered = new HashMap<>();
        for (Draft.SectionDraft declared : draft.sections.all()) {
            try {
                Section section = section(declared);
                SectionId twin = onOneBell.put(
                        List.of(section.only().rear(), section.only().advance()), section.id());
                if (twin != null) {
                    throw new BadInput(
                            "runs the same way between the same boxes as " + twin + ", and one bell cannot serve both");
                }
                for (TrackId track : section.tracks()) {
                    SectionId other = covered.put(track, section.id());
                    if (other != null) {
                        throw new BadInput(
                                "shares track " + track + " with " + other + ", so two trains could be sent on to it");
                    }
                }
                sections.add(section);
            } catch (BadInput e) {
                draft.sections.fault(declared.id(), e.reason());
            }
        }
        return sections;
    }

    private Section section(Draft.SectionDraft declared) {
        Signal home = draft.signals.get(declared.home());
        List<Route> entries = routesInto.getOrDefault(declared.id(), List.of());
        if (entries.isEmpty()) {
            throw new BadInput("has no protecting signal: no route leads to " + home.id());
        }
        BoxId rear = entries.get(0).box();
        if (rear.equals(home.box())
                || entries.stream().anyMatch(route -> !route.box().equals(rear))) {
            throw new BadInput("must be entered from one other box, but the signals that lead to " + home.id() + " are "
                    + entries.stream().map(Route::entry).toList());
        }
        List<TrackId> tracks = entries.get(0).path().stream()
                .filter(heading ->
                        entries.stream().allMatch(route -> route.path().contains(heading)))
                .map(Heading::track)
                .toList();
        Passage passage = new Passage(
                rear,
                home.box(),
                home.heading().direction(),
                entries.stream().map(Route::id).toList(),
                home.id(),
                requireNonNull(graph.track(home.heading()).circuit()),
                clearingPoints(home));
        return new Section(declared.id(), declared.method(), List.of(passage), tracks);
    }

    private List<ClearingPoint> clearingPoints(Signal home) {
        List<ClearingPoint> found = new ArrayList<>();
        for (Walk walk : Walk.beyond(home.heading(), graph, way -> graph.metres(way.path()) >= QUARTER_MILE_METRES)) {
            if (graph.metres(walk.path()) >= QUARTER_MILE_METRES
                    && walk.unseenBy(home.box(), draft).isEmpty()) {
                found.add(new ClearingPoint(walk.points(), walk.circuitsOf(home.box(), draft)));
            }
        }
        if (found.isEmpty()) {
            throw new BadInput("has no clearing point: " + home.box()
                    + " needs 440 yards (403 m) of track-circuited line beyond " + home.id());
        }
        return List.copyOf(found);
    }
}
