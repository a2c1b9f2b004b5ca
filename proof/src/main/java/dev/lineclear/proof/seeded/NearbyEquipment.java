package dev.lineclear.proof.seeded;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.simulator.world.Train;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What one box has near a train or a section. Commands that name these are the ones that may matter. */
record NearbyEquipment(
        BoxId box,
        List<Headcode> trains,
        List<Signal> signals,
        List<SectionId> sections,
        List<CircuitId> circuits,
        List<PointsId> points) {

    /** As seen from the box whose signal it is making for, or whose signal it has last passed. */
    static List<NearbyEquipment> of(Layout layout, Train train) {
        List<TrackId> under = train.body().path().stream().map(Heading::track).toList();
        Heading front = train.body().front();
        Set<Signal> signals = new LinkedHashSet<>();
        for (Heading heading : List.of(front, train.body().path().get(0).reversed())) {
            Optional.ofNullable(layout.graph().stopSignalAt(heading))
                    .or(() -> heading.equals(front) ? layout.graph().stopSignalBeyond(front) : Optional.empty())
                    .ifPresent(signals::add);
        }
        for (Route route : layout.routes()) {
            if (route.path().stream().anyMatch(heading -> under.contains(heading.track()))) {
                signals.add(layout.signal(route.entry()));
            }
        }
        List<CircuitId> circuits = under.stream()
                .map(track -> layout.graph().track(track).circuit())
                .filter(Objects::nonNull)
                .toList();
        return byBox(layout, List.of(train.headcode()), signals, circuits, List.of());
    }

    /** As seen from each end, with the signals that lead in and the platforms that it leads to. */
    static List<NearbyEquipment> of(Layout layout, Section section, List<Headcode> trains) {
        Set<Signal> signals = new LinkedHashSet<>();
        layout.routesInto(section).forEach(route -> signals.add(layout.signal(route.entry())));
        for (Passage passage : section.passages()) {
            signals.add(layout.signal(passage.home()));
            layout.routesFrom(passage.home()).stream()
                    .map(Route::exit)
                    .filter(Objects::nonNull)
                    .forEach(exit -> signals.add(layout.signal(exit)));
        }
        return byBox(layout, trains, signals, List.of(), List.of(section));
    }

    /** From each box that a route concerns, with only the track that the train needs for it. */
    static List<NearbyEquipment> of(Layout layout, Route route, Headcode train) {
        Signal entry = layout.signal(route.entry());
        List<CircuitId> circuits = Stream.concat(
                        Stream.concat(route.circuits().stream(), route.protection().overlap().circuits().stream()),
                        Stream.ofNullable(route.section())
                                .flatMap(section -> layout
                                        .section(section)
                                        .passage(route.last().direction())
                                        .stream())
                                .flatMap(NearbyEquipment::nearHome))
                .toList();
        return Stream.concat(
                        Stream.of(entry.box()),
                        circuits.stream().map(circuit -> layout.circuit(circuit).box()))
                .distinct()
                .map(box -> new NearbyEquipment(
                        box,
                        List.of(train),
                        entry.box().equals(box) && entry.form() != Signal.Form.NONE ? List.of(entry) : List.of(),
                        Stream.ofNullable(route.section())
                                .filter(section -> layout.section(section).touches(box))
                                .toList(),
                        circuits.stream()
                                .filter(circuit -> layout.circuit(circuit).box().equals(box))
                                .toList(),
                        entry.box().equals(box) ? List.copyOf(route.points().keySet()) : List.of()))
                .toList();
    }

    private static Stream<CircuitId> nearHome(Passage passage) {
        return Stream.concat(
                Stream.of(passage.berth()),
                passage.clearingPoints().stream().flatMap(overlap -> overlap.circuits().stream()));
    }

    private static List<NearbyEquipment> byBox(
            Layout layout, List<Headcode> trains, Set<Signal> signals, List<CircuitId> under, List<Section> given) {
        List<Route> routes = signals.stream()
                .flatMap(signal -> layout.routesFrom(signal.id()).stream())
                .toList();
        List<Section> sections = !given.isEmpty()
                ? given
                : routes.stream()
                        .map(Route::section)
                        .filter(Objects::nonNull)
                        .distinct()
                        .map(layout::section)
                        .toList();
        List<CircuitId> circuits = Stream.of(
                        under.stream(),
                        routes.stream().flatMap(route -> route.circuits().stream()),
                        sections.stream()
                                .flatMap(section -> section.passages().stream())
                                .flatMap(NearbyEquipment::nearHome))
                .flatMap(part -> part)
                .toList();
        return Stream.concat(
                        signals.stream().map(Signal::box),
                        sections.stream()
                                .flatMap(section -> Stream.of(
                                        section.first().rear(), section.first().advance())))
                .distinct()
                .map(box -> new NearbyEquipment(
                        box,
                        trains,
                        signals.stream()
                                .filter(signal -> signal.box().equals(box) && signal.form() != Signal.Form.NONE)
                                .toList(),
                        sections.stream()
                                .filter(section -> section.touches(box))
                                .map(Section::id)
                                .toList(),
                        circuits.stream()
                                .filter(circuit -> layout.circuit(circuit).box().equals(box))
                                .toList(),
                        layout.pointsAt(box).stream()
                                .map(Points::id)
                                .filter(points ->
                                        layout.circuitsOver(points).stream().anyMatch(circuits::contains))
                                .toList()))
                .toList();
    }
}
