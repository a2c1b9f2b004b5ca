package dev.lineclear.gateway.view;

import static java.util.Objects.requireNonNull;

import dev.lineclear.gateway.view.Views.Line;
import dev.lineclear.gateway.view.Views.Row;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layout as lists that a page can draw: along each line of route, the stations and the sections between them. */
final class LayoutOutline {
    private final Layout layout;
    private final TrackGraph graph;
    private final Map<String, List<Track>> joints;
    private final Map<Track.Stretch, List<Track>> alongside = new HashMap<>();

    private LayoutOutline(Layout layout) {
        this.layout = layout;
        graph = layout.graph();
        joints = TrackGraph.joints(graph.tracks());
        graph.tracks().stream()
                .filter(track -> track.stretch() != null)
                .forEach(track -> alongside
                        .computeIfAbsent(requireNonNull(track.stretch()), stretch -> new ArrayList<>())
                        .add(track));
    }

    static List<Line> of(Layout layout) {
        LayoutOutline outline = new LayoutOutline(layout);
        Map<String, List<List<Section>>> lines = new LinkedHashMap<>();
        for (List<Section> link : outline.links()) {
            lines.computeIfAbsent(
                            outline.stretches(link)
                                    .findFirst()
                                    .map(Track.Stretch::line)
                                    .orElse(link.get(0).id().text()),
                            line -> new ArrayList<>())
                    .add(link);
        }
        return lines.entrySet().stream()
                .map(line -> new Line(line.getKey(), outline.rows(line.getValue())))
                .toList();
    }

    /** The sections that lie between the same two stations. */
    private Collection<List<Section>> links() {
        Map<Object, List<Section>> links = new LinkedHashMap<>();
        for (Section section : layout.sections()) {
            links.computeIfAbsent(
                            List.of(stationAt(section, Direction.UP), stationAt(section, Direction.DOWN)),
                            ends -> new ArrayList<>())
                    .add(section);
        }
        return links.values();
    }

    private List<Row> rows(List<List<Section>> links) {
        List<Row> rows = new ArrayList<>();
        Set<TrackId> last = null;
        for (List<Section> link : links) {
            Set<TrackId> first = stationAt(link.get(0), Direction.UP);
            if (!first.equals(last)) {
                rows.add(station(first, link.get(0), Direction.UP));
            }
            List<Section> downwards = new ArrayList<>(link.stream()
                    .filter(section -> section.first().direction() == Direction.UP)
                    .toList());
            Collections.reverse(downwards);
            downwards.addAll(link.stream()
                    .filter(section -> section.first().direction() == Direction.DOWN)
                    .toList());
            rows.add(new Row(
                    null,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    downwards.stream().map(section -> section.id().text()).toList(),
                    ends(link),
                    null,
                    lanes(link, downwards)));
            last = stationAt(link.get(0), Direction.DOWN);
            rows.add(station(last, link.get(0), Direction.DOWN));
        }
        return rows;
    }

    /** A section is on the lane of the one that leads into it. Null if each direction has only one. */
    private @Nullable List<Integer> lanes(List<Section> link, List<Section> listed) {
        Map<SignalId, Section> endingAt = new HashMap<>();
        link.forEach(section -> endingAt.put(section.first().home(), section));
        Map<List<Object>, List<Section>> firsts = new HashMap<>();
        Map<Section, Integer> lanes = new HashMap<>();
        for (Section section : link) {
            Section first = section;
            for (int steps = 0; steps < link.size(); steps++) {
                first = endingAt.getOrDefault(
                        layout.route(first.first().entries().get(0)).entry(), first);
            }
            List<Section> alike = firsts.computeIfAbsent(
                    List.of(section.first().direction(), section.isSingle()), kind -> new ArrayList<>());
            if (!alike.contains(first)) {
                alike.add(first);
            }
            lanes.put(section, alike.indexOf(first));
        }
        return lanes.containsValue(1)
                ? listed.stream()
                        .map(section -> requireNonNull(lanes.get(section)))
                        .toList()
                : null;
    }

    /** The tracks, in no section, that a train reaches by going on from this one. None at the end of a one-train branch. */
    private Set<TrackId> stationAt(Section section, Direction direction) {
        Heading at = new Heading(section.tracks().get(0), direction);
        for (int steps = 0; layout.sectionOver(at.track()).isPresent(); steps++) {
            if (graph.beyond(at).isEmpty() || steps > joints.size()) {
                return Set.of();
            }
            at = graph.beyond(at).get(0).to();
        }
        Set<TrackId> station = new LinkedHashSet<>();
        Deque<Track> open = new ArrayDeque<>(List.of(graph.track(at)));
        while (!open.isEmpty()) {
            Track track = open.removeFirst();
            if (layout.sectionOver(track.id()).isEmpty() && station.add(track.id())) {
                Stream.of(track.upEnd(), track.downEnd())
                        .forEach(joint -> open.addAll(joints.getOrDefault(joint, List.of())));
                // The Up and Down lines of a wayside box do not touch, but they are one station.
                open.addAll(alongside.getOrDefault(track.stretch(), List.of()));
            }
        }
        return station;
    }

    private Row station(Set<TrackId> tracks, Section beside, Direction end) {
        Optional<Box> box = tracks.stream()
                .map(graph::track)
                .map(Track::circuit)
                .filter(Objects::nonNull)
                .findFirst()
                .map(circuit -> layout.box(layout.circuit(circuit).box()));
        Optional<Place> place = placeOn(
                box.map(Box::name).orElse(""),
                tracks.isEmpty()
                        ? beside.tracks().stream()
                                .filter(track ->
                                        graph.beyond(new Heading(track, end)).isEmpty())
                                .collect(Collectors.toSet())
                        : tracks.stream()
                                .filter(track -> Optional.ofNullable(
                                                graph.track(track).circuit())
                                        .filter(layout::isStandingRoom)
                                        .isPresent())
                                .collect(Collectors.toSet()));
        List<String> signals = box.stream()
                .flatMap(owner -> layout.signalsAt(owner.id()).stream())
                .filter(signal -> serves(signal, tracks))
                .sorted(Comparator.comparing(Signal::kind))
                .map(signal -> signal.id().text())
                .toList();
        return new Row(
                place.map(Place::name).or(() -> box.map(Box::name)).orElse("End of the branch"),
                box.map(owner -> owner.id().text()).orElse(null),
                place.map(Place::at)
                        .or(() -> box.map(Box::at))
                        .map(Mileage::toString)
                        .orElse(null),
                signals,
                tracks.stream().map(TrackId::text).toList(),
                List.of(),
                List.of(),
                place.map(timed -> timed.tiploc().text()).orElse(null));
    }

    private boolean serves(Signal signal, Set<TrackId> station) {
        Signal stop = signal.isStop()
                ? signal
                : graph.stopSignalBeyond(signal.heading()).orElseThrow();
        return stop.kind() != Signal.Kind.SHUNT
                && stop.kind() != Signal.Kind.INTERMEDIATE
                && (station.contains(stop.heading().track())
                        || station.contains(graph.mainLineBeyond(stop.heading()).track()));
    }

    /** Of several, the one that the box is named after. */
    private Optional<Place> placeOn(String boxName, Set<TrackId> tracks) {
        return layout.places().stream()
                .filter(place -> place.positions().stream()
                        .anyMatch(position -> tracks.contains(position.heading().track())))
                .min(Comparator.comparing(place -> !place.name().equals(boxName)));
    }

    private Stream<Track.Stretch> stretches(List<Section> link) {
        return link.stream()
                .flatMap(section -> section.tracks().stream())
                .map(track -> graph.track(track).stretch())
                .filter(Objects::nonNull);
    }

    /** The mileages of a link's Up and Down ends. */
    private List<Double> ends(List<Section> link) {
        Optional<String> line = stretches(link).findFirst().map(Track.Stretch::line);
        DoubleSummaryStatistics miles = stretches(link)
                .filter(stretch -> line.orElseThrow().equals(stretch.line()))
                .flatMap(stretch -> Stream.of(stretch.upEnd(), stretch.downEnd()))
                .mapToDouble(Mileage::miles)
                .summaryStatistics();
        return stretches(link)
                .findFirst()
                .map(stretch -> stretch.upEnd().metres() < stretch.downEnd().metres()
                        ? List.of(miles.getMin(), miles.getMax())
                        : List.of(miles.getMax(), miles.getMin()))
                .orElse(List.of());
    }
}
