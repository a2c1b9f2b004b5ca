package dev.lineclear.gateway.diagram;

import dev.lineclear.gateway.diagram.Diagram.Berth;
import dev.lineclear.gateway.diagram.Diagram.BlockEnd;
import dev.lineclear.gateway.diagram.Diagram.Caption;
import dev.lineclear.gateway.diagram.Diagram.DrawnPoints;
import dev.lineclear.gateway.diagram.Diagram.DrawnRoute;
import dev.lineclear.gateway.diagram.Diagram.DrawnSignal;
import dev.lineclear.gateway.diagram.Diagram.DrawnTrack;
import dev.lineclear.gateway.diagram.Diagram.PointsEnd;
import dev.lineclear.gateway.diagram.Diagram.Spot;
import dev.lineclear.gateway.internal.IdWords;
import dev.lineclear.gateway.internal.view.DrawnPlatform;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Textual;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Lays out one box's track diagram, and numbers its levers as a frame would: Down signals, then points, then Up
 * signals.
 */
public final class Draughtsman {
    private final Layout layout;
    private final BoxId box;
    private final Area area;
    private final Captions captions;
    private final Map<TrackId, Object> berths = new LinkedHashMap<>();
    private final Map<String, String> labels = new HashMap<>();
    private final Drawing trackwork;
    private int levers;

    private Draughtsman(Layout layout, BoxId box) {
        this.layout = layout;
        this.box = box;
        area = new Area(layout, box);
        captions = new Captions(area);
        findBerths();
        trackwork = GivenDrawing.covers(area)
                ? new GivenDrawing(area, berths.keySet())
                : new TrackGeometry(area, captions, new Spacing(area, captions, berths.keySet()));
    }

    public static Diagram of(Layout layout, BoxId box) {
        return new Draughtsman(layout, box).draw();
    }

    private void findBerths() {
        Set<CircuitId> shown = new HashSet<>();
        layout.signalsAt(box).stream()
                .filter(signal -> signal.isStop() && shown.add(layout.berthOf(signal.id())))
                .forEach(signal -> berths.put(signal.heading().track(), signal.id()));
        for (Section section : layout.sectionsAt(box)) {
            section.tracks().stream()
                    .map(area.graph::track)
                    .filter(track -> track.circuit() == null && area.tracks.contains(track))
                    .max(Comparator.comparingDouble(Track::metres))
                    .ifPresent(track -> berths.put(track.id(), section.id()));
        }
    }

    private Diagram draw() {
        List<DrawnSignal> down = signals(Direction.DOWN);
        List<DrawnPoints> points = layout.pointsAt(box).stream()
                .sorted(Comparator.comparing(
                        set -> trackwork.at(area.jointOf(set.ends().get(0))).x()))
                .map(this::points)
                .toList();
        List<DrawnSignal> up = signals(Direction.UP);
        Stream.concat(down.stream(), up.stream()).forEach(signal -> labels.put(signal.id(), signal.label()));
        List<DrawnPlatform> platforms =
                captions.platforms().stream().map(this::platform).toList();
        return new Diagram(
                box.text(),
                trackwork.width(),
                trackwork.height(),
                area.tracks.stream().map(this::track).toList(),
                Stream.concat(down.stream(), up.stream()).toList(),
                points,
                berths.entrySet().stream()
                        .map(berth -> new Berth(
                                trackwork.middle(area.graph.track(berth.getKey())),
                                berth.getValue() instanceof SignalId signal ? signal.text() : null,
                                berth.getValue() instanceof SectionId section ? section.text() : null))
                        .toList(),
                area.tracks.stream().flatMap(track -> caption(track).stream()).toList(),
                layout.routesAt(box).stream()
                        .filter(route -> layout.signal(route.entry()).form() != Signal.Form.NONE)
                        .map(this::route)
                        .toList(),
                layout.sectionsAt(box).stream().map(this::blockEnd).toList(),
                captions.timingPoints(),
                platforms);
    }

    private DrawnTrack track(Track track) {
        return new DrawnTrack(
                track.id().text(),
                trackwork.line(track),
                track.circuit() == null ? null : track.circuit().text(),
                layout.sectionOver(track.id())
                        .map(section -> section.id().text())
                        .orElse(null),
                track.features().contains(Track.Feature.TUNNEL),
                Stream.of(Direction.values())
                        .map(direction -> new Heading(track.id(), direction))
                        .filter(end -> area.graph.beyond(end).isEmpty() && !area.isOpen(end))
                        .map(this::endOf)
                        .toList());
    }

    private Spot endOf(Heading heading) {
        return trackwork.at(area.graph.jointAt(heading));
    }

    private Optional<Caption> caption(Track track) {
        return captions.over(track)
                .map(words -> new Caption(words.text(), trackwork.caption(track, words), words.station()));
    }

    private DrawnPlatform platform(Track track) {
        String name = layout.platformAt(track.id()).orElseThrow();
        Spot plate = trackwork.platformPlate(track, name);
        return new DrawnPlatform(name, track.id().text(), plate.x(), plate.y());
    }

    private List<DrawnSignal> signals(Direction direction) {
        return layout.signalsAt(box).stream()
                .filter(signal -> signal.heading().direction() == direction
                        && area.tracks.contains(area.graph.track(signal.heading())))
                .sorted(Comparator.comparing(signal -> post(signal).x()))
                .map(signal -> new DrawnSignal(
                        signal.id().text(),
                        ++levers,
                        area.lettering.name(signal),
                        Words.of(signal.kind()),
                        Words.of(signal.form()),
                        Words.of(signal.working()),
                        Words.of(direction),
                        post(signal),
                        signal.isStop() ? layout.berthOf(signal.id()).text() : null,
                        signal.isStop() && layout.isStandingRoom(layout.berthOf(signal.id())),
                        area.lettering.label(signal, levers)))
                .toList();
    }

    /** A distant that shares a post with a stop signal is drawn a little in rear of it. */
    private Spot post(Signal signal) {
        Spot end = endOf(signal.heading());
        Signal stop = area.graph.stopSignalAt(signal.heading());
        int back = signal.isStop() || stop == null ? 0 : area.lettering.width(stop);
        return new Spot(end.x() + (signal.heading().direction() == Direction.DOWN ? -back : back), end.y());
    }

    private DrawnPoints points(Points points) {
        return new DrawnPoints(
                points.id().text(),
                ++levers,
                area.lettering.name(points),
                points.groundFrame(),
                points.ends().stream()
                        .map(end -> {
                            Spot joint = trackwork.at(area.jointOf(end));
                            int towardsToe =
                                    area.graph.track(end.toe()).downEnd().equals(area.jointOf(end)) ? -1 : 1;
                            return new PointsEnd(
                                    trackwork.plate(joint, towardsToe),
                                    joint,
                                    end.normal().text(),
                                    end.reverse().text());
                        })
                        .toList());
    }

    private DrawnRoute route(Route route) {
        List<Heading> shown = route.path().stream()
                .filter(heading -> area.tracks.contains(area.graph.track(heading)))
                .toList();
        Optional<Signal> exit = Optional.ofNullable(route.exit()).map(layout::signal);
        boolean own = exit.filter(signal -> signal.box().equals(box)).isPresent();
        Track last = area.graph.track(route.last());
        String to = exit.map(signal -> own
                        ? labels.get(signal.id().text())
                        : layout.box(signal.box()).name())
                .or(() -> layout.platformAt(last.id()).map(name -> "platform " + name))
                .or(() -> captions.over(last).filter(Captions.Wording::station).map(Captions.Wording::text))
                .orElseGet(() -> endName(last));
        return new DrawnRoute(
                route.id().text(),
                route.entry().text(),
                own ? exit.orElseThrow().id().text() : null,
                to,
                endOf(shown.get(shown.size() - 1)),
                shown.stream().map(heading -> heading.track().text()).toList(),
                route.section() == null ? null : route.section().text(),
                route.protection().reducedOverlap() != null);
    }

    private String endName(Track track) {
        Textual id = track.circuit() != null && IdWords.areIn(track.circuit()) ? track.circuit() : track.id();
        return IdWords.areIn(id)
                ? IdWords.of(id, box)
                : layout.lineAt(track.id()).map(line -> "the " + line + " line").orElse("the end of the line");
    }

    private BlockEnd blockEnd(Section section) {
        BoxId neighbour = section.across(box);
        Optional<Direction> receives = section.towards(box).map(Passage::direction);
        Optional<Direction> sends = section.method().isOutAndBack()
                ? receives.map(Direction::opposite)
                : section.passages().stream()
                        .filter(passage -> passage.rear().equals(box))
                        .map(Passage::direction)
                        .findFirst();
        return new BlockEnd(
                section.id().text(),
                Words.of(section.method()),
                neighbour.text(),
                neighbour.equals(box) ? farEnd(section) : layout.box(neighbour).name(),
                sends.map(Words::of).orElse(null),
                receives.map(Words::of).orElse(null),
                section.staff(),
                section.needsSlot() && section.slotted() && receives.isPresent());
    }

    /** The station at the end of a branch, where there is one. */
    private String farEnd(Section section) {
        return section.tracks().stream()
                .flatMap(track -> captions.over(area.graph.track(track)).stream())
                .filter(Captions.Wording::station)
                .map(Captions.Wording::text)
                .findFirst()
                .orElse(IdWords.of(section.id(), box));
    }
}
