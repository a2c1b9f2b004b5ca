package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the places where a train can come on to the layout, wait, or leave it. */
public final class Stands {
    /** How far short of a signal or a buffer stop a driver pulls up. */
    public static final int SHORT_METRES = 10;

    private static final int STATION_METRES = 1000;

    private final Layout layout;
    private final TrackGraph graph;

    Stands(Layout layout) {
        this.layout = layout;
        graph = layout.graph();
    }

    /** Where a train of this length puts its front, to stand at a place: centred on it, but short of the signal. */
    Position calling(Position place, int lengthMetres) {
        double room = graph.track(place.heading()).metres() - SHORT_METRES;
        return new Position(
                place.heading(),
                Math.max(Math.min(place.metres(), room), Math.min(place.metres() + lengthMetres / 2.0, room)));
    }

    /** The same, drawn forward if need be so that its tail is on the same track circuit. */
    Position callingWithin(Position place, int lengthMetres) {
        Position centred = calling(place, lengthMetres);
        return hasRoom(place.heading(), lengthMetres) && !isWithin(centred, lengthMetres)
                ? new Position(
                        place.heading(),
                        Math.min(atEndOf(place.heading()).metres(), lengthMetres + 1 - metresBehind(place.heading())))
                : centred;
    }

    /** Whether a train with its front here is all on one track circuit, where it can be left. */
    boolean isWithin(Position front, int lengthMetres) {
        return hasRoom(front.heading(), lengthMetres) && front.metres() + metresBehind(front.heading()) >= lengthMetres;
    }

    /** How much of a heading's track circuit a train has run over before it gets there. */
    private double metresBehind(Heading heading) {
        CircuitId circuit = graph.track(heading).circuit();
        double metres = 0;
        Heading at = heading.reversed();
        for (int left = graph.tracks().size(); left > 0 && graph.beyond(at).size() == 1; left--) {
            at = graph.beyond(at).get(0).to();
            if (!Objects.equals(circuit, graph.track(at).circuit())) {
                break;
            }
            metres += graph.track(at).metres();
        }
        return metres;
    }

    /** The signal that a train is put on at, if this track is its berth. */
    Optional<Signal> signalFor(Heading heading) {
        CircuitId circuit = graph.track(heading).circuit();
        return circuit == null
                ? Optional.empty()
                : Stream.of(heading.direction(), heading.direction().opposite())
                        .flatMap(
                                way -> layout.circuit(circuit).tracks().stream().map(track -> new Heading(track, way)))
                        .flatMap(end -> Stream.ofNullable(graph.stopSignalAt(end)))
                        .findFirst();
    }

    /** The most that can stand at a place. */
    int roomAt(Place place) {
        return place.positions().stream()
                .flatMap(position ->
                        Stream.ofNullable(graph.track(position.heading()).circuit()))
                .filter(layout::isStandingRoom)
                .mapToInt(circuit -> (int) layout.circuit(circuit).metres() - SHORT_METRES)
                .max()
                .orElse(0);
    }

    boolean allowsAttaching(Heading heading, int lengthMetres) {
        CircuitId circuit = graph.track(heading).circuit();
        return circuit != null
                && hasRoom(heading, lengthMetres)
                && layout.circuit(circuit).tracks().stream()
                        .flatMap(track -> graph.track(track).features().stream())
                        .anyMatch(feature -> feature != Track.Feature.TUNNEL);
    }

    boolean areOnOneCircuit(Heading one, Heading other) {
        CircuitId circuit = graph.track(one).circuit();
        return circuit == null
                ? one.track().equals(other.track())
                : circuit.equals(graph.track(other).circuit());
    }

    /** Just inside the edge of the layout, or else at the far end of the track. */
    Position startOn(Heading heading, int lengthMetres) {
        return graph.leavesLayout(heading.reversed())
                ? new Position(heading, Math.min(lengthMetres, atEndOf(heading).metres()))
                : atEndOf(heading);
    }

    Position atEndOf(Heading heading) {
        return new Position(heading, Math.max(0, graph.track(heading).metres() - SHORT_METRES));
    }

    boolean hasRoom(Heading heading, int lengthMetres) {
        CircuitId circuit = graph.track(heading).circuit();
        return circuit != null
                && layout.isStandingRoom(circuit)
                && layout.circuit(circuit).metres() >= lengthMetres + SHORT_METRES;
    }

    /** The edge of the layout that leads to this heading without a block section between. */
    Optional<Position> entryTo(Heading heading, int lengthMetres) {
        return search(heading, true, true, at -> graph.leavesLayout(at.reversed()) && hasRoom(at, lengthMetres))
                .map(at -> startOn(at, lengthMetres));
    }

    Optional<Position> exitFrom(Heading heading, int lengthMetres) {
        return search(heading, false, true, at -> graph.leavesLayout(at) && hasRoom(at, lengthMetres))
                .map(this::atEndOf);
    }

    /** The nearest signal in rear at which a train can be left. */
    Optional<Position> standBefore(Heading heading, int lengthMetres) {
        return search(heading, true, false, at -> graph.stopSignalAt(at) != null && hasRoom(at, lengthMetres))
                .map(this::atEndOf);
    }

    Optional<Position> standAfter(Heading heading, int lengthMetres) {
        return search(
                        heading,
                        false,
                        false,
                        at -> (graph.stopSignalAt(at) != null
                                        || graph.beyond(at).isEmpty())
                                && hasRoom(at, lengthMetres))
                .map(this::atEndOf);
    }

    /** The sidings of a box: routes that end at a buffer stop, off the running line. */
    List<Position> sidingsAt(BoxId box, int lengthMetres) {
        return layout.routesAt(box).stream()
                .filter(route -> route.points().keySet().stream()
                        .noneMatch(points -> layout.points(points).groundFrame()))
                .map(Route::last)
                .filter(last -> graph.beyond(last).isEmpty()
                        && !graph.leavesLayout(last)
                        && graph.track(last).stretch() == null
                        && hasRoom(last, lengthMetres))
                .distinct()
                .map(this::atEndOf)
                .toList();
    }

    /** One box may work many stations, so this goes by mileage. */
    boolean areAtOneStation(Position one, Position other) {
        Track.Stretch first = graph.track(one.heading()).stretch();
        Track.Stretch second = graph.track(other.heading()).stretch();
        if (first == null || second == null) {
            return one.heading().track().equals(other.heading().track());
        }
        return first.line().equals(second.line())
                && Math.abs(first.upEnd().metres() - second.upEnd().metres()) < STATION_METRES;
    }

    BoxId boxAt(Position stand) {
        return layout.circuit(requireNonNull(graph.track(stand.heading()).circuit()))
                .box();
    }

    private Optional<Heading> search(Heading from, boolean backwards, boolean withinBox, Predicate<Heading> wanted) {
        Deque<Heading> open = new ArrayDeque<>(List.of(from));
        Set<Heading> seen = new HashSet<>();
        while (!open.isEmpty()) {
            Heading at = open.removeFirst();
            if (!seen.add(at)
                    || !graph.track(at).allows(at.direction())
                    || (withinBox && layout.sectionOver(at.track()).isPresent())) {
                continue;
            }
            if (wanted.test(at)) {
                return Optional.of(at);
            }
            List<TrackGraph.Link> links = graph.beyond(backwards ? at.reversed() : at);
            links.forEach(link -> open.addLast(backwards ? link.to().reversed() : link.to()));
            if (links.isEmpty() && layout.sectionOver(at.track()).isPresent()) {
                // A train at the far end of a one-train branch got there, and leaves, by changing ends.
                open.addLast(at.reversed());
            }
        }
        return Optional.empty();
    }

    BadInput noRoom(Place place, int lengthMetres, String purpose) {
        int room = roomAt(place);
        return new BadInput(
                "it is " + lengthMetres + " m long, and must " + purpose + " at " + place.tiploc() + ", which has "
                        + (room == 0 ? "no place for a train to stand" : "room for " + room + " m")
                        + "; nor is there room at a signal " + (purpose.equals("start") ? "before" : "beyond") + " it");
    }
}
