package dev.lineclear.gateway.diagram;

import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The words over a track: the station on it, or where the line goes from its end. A track has one caption at most. */
final class Captions {
    record Wording(String text, boolean station) {}

    private final Area area;
    private final Map<TrackId, Wording> over = new LinkedHashMap<>();
    private final List<String> timingPoints = new ArrayList<>();

    Captions(Area area) {
        this.area = area;
        area.layout.places().forEach(this::nameStation);
        for (Track track : area.tracks) {
            for (Direction direction : Direction.values()) {
                if (area.isOpen(new Heading(track.id(), direction))) {
                    wayOut(track, direction)
                            .ifPresent(words -> over.putIfAbsent(track.id(), new Wording(words, false)));
                }
            }
        }
    }

    Optional<Wording> over(Track track) {
        return Optional.ofNullable(over.get(track.id()));
    }

    List<String> timingPoints() {
        return timingPoints;
    }

    /** The name goes over the Down platform, which is the upper one. Halts out in a section are left off. */
    private void nameStation(Place place) {
        List<Track> platforms = place.positions().stream()
                .sorted(Comparator.comparing(position -> position.heading().direction()))
                .map(position -> area.graph.track(position.heading()))
                .filter(track -> area.tracks.contains(track)
                        && (track.circuit() == null
                                ? Stream.of(Direction.values())
                                        .anyMatch(direction -> area.graph
                                                .beyond(new Heading(track.id(), direction))
                                                .isEmpty())
                                : area.layout.isStandingRoom(track.circuit())))
                .toList();
        if (platforms.stream().anyMatch(track -> track.circuit() != null)) {
            timingPoints.add(place.tiploc().text());
        }
        platforms.stream()
                .min(Comparator.comparing(track -> area.signalsOn(track).stream()
                        .noneMatch(signal -> signal.kind() == Signal.Kind.STARTER
                                && signal.heading().direction() == Direction.DOWN)))
                .ifPresent(track -> over.putIfAbsent(track.id(), new Wording(place.name(), true)));
    }

    /** The tracks over which platforms are named. One of several tracks is named once, over the longest. */
    Collection<Track> platforms() {
        Map<String, Track> longest = new LinkedHashMap<>();
        for (Track track : area.tracks) {
            area.layout
                    .platformAt(track.id())
                    .ifPresent(name -> longest.merge(
                            name + " " + track.circuit(),
                            track,
                            (one, other) -> other.metres() > one.metres() ? other : one));
        }
        return longest.values();
    }

    /** Nothing is known of a line that leaves the layout and is used both ways. */
    private Optional<String> wayOut(Track track, Direction end) {
        Optional<String> beyond = neighbourBeyond(new Heading(track.id(), end));
        Direction way = track.oneWay();
        if (way == null) {
            return beyond.map(name -> "To and from " + name);
        }
        String line = way == Direction.UP ? "Up" : "Down";
        String words = beyond.map(name -> line + (way == end ? " to " : " from ") + name)
                .orElse(line + " line");
        return Optional.of(way == Direction.UP ? "← " + words : words + " →");
    }

    private Optional<String> neighbourBeyond(Heading heading) {
        return area.graph.beyond(heading).stream()
                .map(link -> area.graph.track(link.to()).circuit())
                .filter(Objects::nonNull)
                .map(circuit ->
                        area.layout.box(area.layout.circuit(circuit).box()).name())
                .findFirst();
    }
}
