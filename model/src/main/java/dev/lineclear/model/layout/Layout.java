package dev.lineclear.model.layout;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.internal.IdIndex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A whole railway, checked and indexed. A look-up of something that does not exist throws {@link BadInput}. */
public final class Layout {
    private final String name;
    private final TrackGraph graph;
    private final BellCodes bells;
    private final Catalogue<BoxId, Box> boxes;
    private final Catalogue<CircuitId, Circuit> circuits;
    private final Catalogue<PointsId, Points> points;
    private final Catalogue<SignalId, Signal> signals;
    private final Catalogue<RouteId, Route> routes;
    private final Catalogue<SectionId, Section> sections;
    private final Map<Tiploc, Place> places = new LinkedHashMap<>();
    private final IdIndex<SignalId, List<Route>> routesFrom = new IdIndex<>();
    private final IdIndex<BoxId, List<Signal>> worked = new IdIndex<>();
    private final Set<CircuitId> standingRooms = new HashSet<>();
    private final IdIndex<PointsId, List<CircuitId>> circuitsOver = new IdIndex<>();
    private final IdIndex<TrackId, Section> sectionOver = new IdIndex<>();
    private final Map<SectionId, List<Allowance>> allowances;
    private final Map<TrackId, List<Spot>> drawing;
    private final Map<TrackId, String> platformNames;
    private final Map<TrackId, String> lineNames;
    private final Map<SignalId, String> signalNames;
    private final Map<RouteId, Boolean> startSet;
    private final Set<BoxId> boundaries = new HashSet<>();
    private final IdIndex<RouteId, Boolean> pastDistants = new IdIndex<>();
    private final IdIndex<BoxId, List<BoxId>> neighbours = new IdIndex<>();
    private final IdIndex<BoxId, List<BoxId>> bellsFrom = new IdIndex<>();
    private final IdIndex<SignalId, CircuitId> berths = new IdIndex<>();
    private final IdIndex<SectionId, List<Route>> routesInto = new IdIndex<>();
    private final InterlockingIndex interlockingIndex;

    public Layout(String name, TrackGraph graph, BellCodes bells, Equipment equipment) {
        this.name = name;
        this.graph = graph;
        this.bells = bells;
        allowances = equipment.allowances();
        drawing = Map.copyOf(equipment.drawing());
        platformNames = Map.copyOf(equipment.platformNames());
        lineNames = Map.copyOf(equipment.lineNames());
        signalNames = Map.copyOf(equipment.signalNames());
        startSet = Collections.unmodifiableMap(new LinkedHashMap<>(equipment.startSet()));
        boxes = new Catalogue<>("box", equipment.boxes(), Box::id, box -> List.of(box.id()));
        circuits =
                new Catalogue<>("track circuit", equipment.circuits(), Circuit::id, circuit -> List.of(circuit.box()));
        points = new Catalogue<>("set of points", equipment.points(), Points::id, set -> List.of(set.box()));
        signals = new Catalogue<>("signal", equipment.signals(), Signal::id, signal -> List.of(signal.box()));
        routes = new Catalogue<>("route", equipment.routes(), Route::id, route -> List.of(route.box()));
        sections = new Catalogue<>(
                "section",
                equipment.sections(),
                Section::id,
                section -> Stream.of(section.first().rear(), section.first().advance())
                        .distinct()
                        .toList());
        equipment.places().forEach(place -> places.put(place.tiploc(), place));
        equipment.routes().stream()
                .collect(Collectors.groupingBy(Route::entry, Collectors.toUnmodifiableList()))
                .forEach(routesFrom::put);
        equipment.signals().stream()
                .filter(signal -> signal.form() != Signal.Form.NONE)
                .collect(Collectors.groupingBy(Signal::box, Collectors.toUnmodifiableList()))
                .forEach(worked::put);
        for (Points set : equipment.points()) {
            circuitsOver.put(
                    set.id(),
                    set.ends().stream()
                            .map(end -> requireNonNull(graph.track(end.toe()).circuit()))
                            .distinct()
                            .toList());
        }
        equipment.sections().forEach(section -> section.tracks().forEach(track -> sectionOver.put(track, section)));
        equipment.circuits().stream()
                .filter(circuit -> circuit.tracks().stream().noneMatch(sectionOver::containsKey))
                .forEach(circuit -> standingRooms.add(circuit.id()));
        equipment.points().forEach(set -> circuitsOver(set.id()).forEach(standingRooms::remove));
        indexWhatIsAskedOften();
        interlockingIndex = new InterlockingIndex(this);
    }

    private void indexWhatIsAskedOften() {
        for (Box box : boxes.all()) {
            List<Section> own = sectionsAt(box.id());
            if (own.stream().map(Section::method).distinct().count() > 1) {
                boundaries.add(box.id());
            }
            neighbours.put(
                    box.id(),
                    own.stream()
                            .map(section -> section.across(box.id()))
                            .filter(other -> !other.equals(box.id()))
                            .distinct()
                            .toList());
            bellsFrom.put(
                    box.id(),
                    own.stream()
                            .filter(Section::hasBells)
                            .map(section -> section.across(box.id()))
                            .distinct()
                            .toList());
        }
        for (Signal signal : signals.all()) {
            Optional.ofNullable(graph.track(signal.heading()).circuit())
                    .ifPresent(berth -> berths.put(signal.id(), berth));
        }
        for (Route route : routes.all()) {
            pastDistants.put(route.id(), route.path().stream().anyMatch(heading -> graph.distantAt(heading) != null));
        }
        for (Section section : sections.all()) {
            routesInto.put(
                    section.id(),
                    section.passages().stream()
                            .flatMap(passage -> passage.entries().stream())
                            .map(this::route)
                            .toList());
        }
    }

    public String name() {
        return name;
    }

    public TrackGraph graph() {
        return graph;
    }

    /** The line that the layout draws a track as, from its Up end. It is empty if the layout does not say. */
    public List<Spot> drawing(TrackId track) {
        return drawing.getOrDefault(track, List.of());
    }

    /** The name of the platform beside a track. */
    public Optional<String> platformAt(TrackId track) {
        return Optional.ofNullable(platformNames.get(track));
    }

    /** The name by which a timetable books a track's line: the one that it is given, or else its line of route. */
    public Optional<String> lineAt(TrackId track) {
        return Optional.ofNullable(lineNames.get(track))
                .or(() -> Optional.ofNullable(graph.track(track).stretch()).map(Track.Stretch::line));
    }

    /** What is on a signal's plate, if the layout says. */
    public Optional<String> nameOf(SignalId signal) {
        return Optional.ofNullable(signalNames.get(signal));
    }

    /** The routes that are set when the railway opens, and whether each is then left to work automatically. */
    public Map<RouteId, Boolean> startSet() {
        return startSet;
    }

    public BellCodes bells() {
        return bells;
    }

    public Collection<Box> boxes() {
        return boxes.all();
    }

    public Box box(BoxId id) {
        return boxes.get(id);
    }

    /** The boxes at the other ends of this one's sections. */
    public List<BoxId> neighbours(BoxId box) {
        return neighbours.getOrDefault(box, List.of());
    }

    /** The boxes that this one has a block bell to. */
    public List<BoxId> bellsFrom(BoxId box) {
        return bellsFrom.getOrDefault(box, List.of());
    }

    public Circuit circuit(CircuitId id) {
        return circuits.get(id);
    }

    public Circuit circuitAt(BoxId box, CircuitId id) {
        return circuits.at(box, id);
    }

    public List<Circuit> circuitsAt(BoxId box) {
        return circuits.at(box);
    }

    /** Each way out of a track circuit, however the points lie. */
    public List<TrackGraph.Link> linksOutOf(CircuitId id) {
        return interlockingIndex.of(id).links();
    }

    /** Whether one of a track circuit's tracks leads off the layout. */
    public boolean isAtEdge(CircuitId id) {
        return interlockingIndex.of(id).atEdge();
    }

    /** The track circuits in which a set of points lies. */
    public List<CircuitId> circuitsOver(PointsId id) {
        return requireNonNull(circuitsOver.get(id));
    }

    /** The track circuit on which a train stands at a stop signal. */
    public CircuitId berthOf(SignalId signal) {
        CircuitId berth = berths.get(signal);
        return berth != null
                ? berth
                : requireNonNull(graph.track(signal(signal).heading()).circuit(), "every stop signal has a berth");
    }

    public Points points(PointsId id) {
        return points.get(id);
    }

    public Points pointsAt(BoxId box, PointsId id) {
        return points.at(box, id);
    }

    public List<Points> pointsAt(BoxId box) {
        return points.at(box);
    }

    public Collection<Signal> signals() {
        return signals.all();
    }

    public Signal signal(SignalId id) {
        return signals.get(id);
    }

    public Signal signalAt(BoxId box, SignalId id) {
        Signal signal = signals.at(box, id);
        if (signal.form() == Signal.Form.NONE) {
            throw new BadInput(id + " is only the place where trains turn, and has no signal");
        }
        return signal;
    }

    /** The signals that the box works, or that work by themselves in its area. */
    public List<Signal> signalsAt(BoxId box) {
        return worked.getOrDefault(box, List.of());
    }

    /** Those of its signals that can work automatically. */
    public List<Signal> automaticSignalsAt(BoxId box) {
        return interlockingIndex.at(box).signals();
    }

    public List<Signal> colourLightDistantsAt(BoxId box) {
        return interlockingIndex.at(box).distants();
    }

    public Collection<Route> routes() {
        return routes.all();
    }

    public Route route(RouteId id) {
        return routes.get(id);
    }

    public List<Route> routesAt(BoxId box) {
        return routes.at(box);
    }

    public List<Route> routesFrom(SignalId entry) {
        return routesFrom.getOrDefault(entry, List.of());
    }

    /** Whether a train meets a distant signal on the way along a route. */
    public boolean passesDistant(Route route) {
        return pastDistants.getOrDefault(route.id(), false);
    }

    /** Whether trains change from one method of working to another at this box. */
    public boolean isBoundary(BoxId box) {
        return boundaries.contains(box);
    }

    public Collection<Section> sections() {
        return sections.all();
    }

    public Section section(SectionId id) {
        return sections.get(id);
    }

    public Section sectionAt(BoxId box, SectionId id) {
        return sections.at(box, id);
    }

    public List<Section> sectionsAt(BoxId box) {
        return sections.at(box);
    }

    /** The sections into which another box can send a train only with this one's slot. */
    public List<Section> slotsGivenBy(BoxId box) {
        return interlockingIndex.at(box).slots();
    }

    public Optional<Section> sectionOver(TrackId track) {
        return Optional.ofNullable(sectionOver.get(track));
    }

    /** Whether a section's special instructions allow something. */
    public boolean allows(SectionId section, Allowance allowance) {
        return allowances.getOrDefault(section, List.of()).contains(allowance);
    }

    /** The section that a signal is the home of. */
    public Optional<Section> sectionEndingAt(SignalId home) {
        return sectionOver(signal(home).heading().track())
                .filter(section -> section.passages().stream()
                        .anyMatch(passage -> passage.home().equals(home)));
    }

    /** The routes into a section, from either end. */
    public List<Route> routesInto(Section section) {
        return requireNonNull(routesInto.get(section.id()));
    }

    /** A section's track, in the order that a train going this way meets it. */
    public List<Heading> through(Section section, Direction direction) {
        List<Heading> path = new ArrayList<>(routesInto(section).get(0).path());
        path.removeIf(heading -> !section.tracks().contains(heading.track()));
        return path.get(0).direction() == direction ? List.copyOf(path) : Heading.backOver(path);
    }

    /** The sections of the other line that run alongside one on a double line. */
    public List<Section> beside(Section section) {
        return Stream.of(section.first().rear(), section.first().advance())
                .flatMap(box -> sectionsAt(box).stream().map(near -> near.across(box)))
                .distinct()
                .flatMap(box -> sectionsAt(box).stream())
                .distinct()
                .filter(other -> !section.isSingle()
                        && !other.isSingle()
                        && other.first().direction() != section.first().direction()
                        && stretches(section).anyMatch(own -> stretches(other).anyMatch(own::overlaps)))
                .toList();
    }

    private Stream<Track.Stretch> stretches(Section section) {
        return section.tracks().stream()
                .map(track -> graph.track(track).stretch())
                .filter(Objects::nonNull);
    }

    /** Whether a train can be left here: inside station limits, and clear of all points. */
    public boolean isStandingRoom(CircuitId id) {
        return standingRooms.contains(id);
    }

    public Collection<Place> places() {
        return Collections.unmodifiableCollection(places.values());
    }

    public Optional<Place> place(Tiploc tiploc) {
        return Optional.ofNullable(places.get(tiploc));
    }
}
