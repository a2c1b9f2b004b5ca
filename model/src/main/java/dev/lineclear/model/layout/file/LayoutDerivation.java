package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Allowance;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Equipment;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out everything that follows from what a layout declares. */
final class LayoutDerivation {
    private LayoutDerivation() {}

    static Layout of(Draft draft, String name, BellCodes bells) {
        TrackGraph graph = GraphCheck.graphOf(draft);
        List<Place> places = places(draft);
        if (!draft.mistakes.trackIsWhole()) {
            throw draft.mistakes.failure();
        }
        List<Route> routes = new RouteDerivation(draft, graph).routes();
        checkStartSet(draft, routes);
        List<Section> sections = new SectionDerivation(draft, graph, routes).sections();
        Map<SectionId, List<Allowance>> allowances = allowances(draft, sections);
        draft.mistakes.stopIfAny();
        return new Layout(
                name,
                graph,
                bells,
                new Equipment(
                        draft.boxes.all(),
                        circuits(draft),
                        draft.points.all(),
                        draft.signals.all(),
                        routes,
                        sections,
                        places,
                        allowances,
                        draft.drawing,
                        draft.platformNames,
                        draft.lineNames,
                        draft.signalNames,
                        draft.startSet));
    }

    private static Map<SectionId, List<Allowance>> allowances(Draft draft, List<Section> sections) {
        Map<SectionId, List<Allowance>> allowances = new HashMap<>();
        for (Draft.Allowed given : draft.allowances.all()) {
            Section section = sections.stream()
                    .filter(each -> each.id().equals(given.section()))
                    .findFirst()
                    .orElse(null);
            if (section == null) {
                List<SectionId> declared = draft.sectionHomes.stream()
                        .map(Draft.SectionHome::id)
                        .distinct()
                        .toList();
                if (!declared.contains(given.section())) {
                    draft.mistakes.add(
                            draft.allowances.lineOf(given.section()),
                            Draft.unknown("section", given.section(), declared));
                }
            } else {
                given.allows().stream()
                        .filter(allowance -> !allowance.suits(section))
                        .forEach(allowance -> draft.allowances.fault(
                                section.id(),
                                "allows " + Words.of(allowance) + ", which is not used under "
                                        + Words.of(section.method())));
                allowances.put(section.id(), given.allows());
            }
        }
        return allowances;
    }

    private static List<Circuit> circuits(Draft draft) {
        Map<CircuitId, List<Track>> tracks = draft.tracks.all().stream()
                .filter(track -> track.circuit() != null)
                .collect(Collectors.groupingBy(track -> requireNonNull(track.circuit())));
        List<Circuit> circuits = new ArrayList<>();
        draft.circuitOwners.forEach((id, box) -> {
            List<Track> within = requireNonNull(tracks.get(id));
            circuits.add(new Circuit(
                    id,
                    box,
                    within.stream().map(Track::id).toList(),
                    within.stream().mapToDouble(Track::metres).sum()));
        });
        return circuits;
    }

    private static List<Place> places(Draft draft) {
        Map<String, List<Track>> byLine = draft.tracks.all().stream()
                .filter(track -> track.stretch() != null)
                .collect(Collectors.groupingBy(
                        track -> requireNonNull(track.stretch()).line()));
        Map<Tiploc, Place> places = new LinkedHashMap<>();
        for (Draft.PlaceDraft place : draft.places.all()) {
            List<Position> positions = place.mileages().entrySet().stream()
                    .flatMap(on -> byLine.getOrDefault(on.getKey(), List.of()).stream()
                            .flatMap(track -> positions(track, on.getValue())))
                    .toList();
            if (positions.isEmpty() && !draft.mistakes.isInDoubt(place.line())) {
                draft.mistakes.addMinor(draft.places.lineOf(place.key()), offTheLine(place, byLine));
            }
            places.merge(
                    place.tiploc(),
                    new Place(place.tiploc(), place.name(), place.at(), positions),
                    (first, more) -> new Place(
                            first.tiploc(),
                            first.name(),
                            first.at(),
                            Copies.joined(first.positions(), more.positions())));
        }
        return List.copyOf(places.values());
    }

    private static String offTheLine(Draft.PlaceDraft place, Map<String, List<Track>> byLine) {
        String start = "place " + place.tiploc() + " at " + place.at() + " is not on any track of line " + place.line();
        List<Track> line = byLine.get(place.line());
        if (line == null) {
            return start + ": " + Draft.unknown("line", place.line(), new TreeSet<>(byLine.keySet()));
        }
        DoubleSummaryStatistics ends = line.stream()
                .map(track -> requireNonNull(track.stretch()))
                .flatMap(stretch -> Stream.of(stretch.upEnd(), stretch.downEnd()))
                .mapToDouble(Mileage::metres)
                .summaryStatistics();
        return start + ", which has track from " + new Mileage(ends.getMin()) + " to " + new Mileage(ends.getMax());
    }

    private static void checkStartSet(Draft draft, List<Route> routes) {
        List<Route> set = Copies.minus(routes, route -> !draft.startSet.containsKey(route.id()));
        for (Route route : set) {
            Signal.Working working = draft.signals.get(route.entry()).working();
            if (requireNonNull(draft.startSet.get(route.id()))
                    ? working != Signal.Working.SEMI_AUTOMATIC
                    : working.isAutomatic()) {
                draft.routes.fault(
                        route.id(),
                        "cannot start like that: 'set' needs a signal that is worked, and 'automatic' a semi-automatic one");
            }
            set.stream()
                    .takeWhile(other -> !other.equals(route))
                    .filter(route::conflictsWith)
                    .findFirst()
                    .ifPresent(other -> draft.routes.fault(route.id(), "cannot start set together with " + other.id()));
        }
        draft.startSet.keySet().retainAll(set.stream().map(Route::id).toList());
    }

    private static Stream<Position> positions(Track track, Mileage at) {
        Track.Stretch stretch = requireNonNull(track.stretch());
        double share = (at.metres() - stretch.upEnd().metres())
                / (stretch.downEnd().metres() - stretch.upEnd().metres());
        if (share < 0 || share > 1) {
            return Stream.empty();
        }
        return Stream.of(Direction.values())
                .filter(track::allows)
                .map(direction -> new Position(
                        new Heading(track.id(), direction),
                        track.metres() * (direction == Direction.DOWN ? share : 1 - share)));
    }
}
