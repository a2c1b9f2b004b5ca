package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.rules.internal.NotOffered;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The length, speed and signals of one track in one direction, worked out once for drivers. It leads straight to
 * those beyond it.
 */
public final class Reach {
    private static final int LOOK_AHEAD_TRACKS = 20;

    private final Heading heading;
    private final Track track;
    private final double metres;
    private final double metresPerSecond;
    private final int trackNumber;
    private final int circuitNumber;
    private final @Nullable CircuitId circuit;
    private final @Nullable TrackId crosses;
    private final @Nullable Signal stopSignal;
    private final @Nullable Signal distant;
    private final List<TrackGraph.Link> links;
    private final List<BoxId> boxes;
    private final boolean inSection;
    private final boolean wrongWay;
    private final boolean turningPlace;
    private final boolean beforeStaffSection;
    private final boolean choiceOfRoutes;
    private boolean mayLeadToMarker = true;
    private List<Reach> beyond = List.of();
    private @Nullable Reach plainlyBeyond;

    Reach(Layout layout, Pathfinder pathfinder, Heading heading, int trackNumber, int circuitNumber) {
        TrackGraph graph = layout.graph();
        this.heading = heading;
        this.trackNumber = trackNumber;
        this.circuitNumber = circuitNumber;
        track = graph.track(heading);
        metres = track.metres();
        circuit = track.circuit();
        crosses = track.crosses();
        metresPerSecond = track.speed().metresPerSecond();
        stopSignal = graph.stopSignalAt(heading);
        distant = graph.distantAt(heading);
        links = graph.beyond(heading);
        Optional<Section> section = layout.sectionOver(heading.track());
        boxes = Stream.concat(
                        Stream.ofNullable(track.circuit())
                                .map(circuit -> layout.circuit(circuit).box()),
                        section.stream()
                                .flatMap(over -> Stream.of(
                                        over.first().rear(), over.first().advance())))
                .distinct()
                .toList();
        inSection = section.isPresent();
        wrongWay = isWrongWay(layout, heading);
        turningPlace = pathfinder.signalBehind(heading).isPresent();
        beforeStaffSection = stopSignal != null
                && layout.routesFrom(stopSignal.id()).stream()
                        .anyMatch(route -> route.section() != null
                                && layout.section(route.section()).staff());
        choiceOfRoutes =
                stopSignal != null && layout.routesFrom(stopSignal.id()).size() > 1;
    }

    /** Whether no signal would stop a train that went this way. */
    public static boolean isWrongWay(Layout layout, Heading heading) {
        return !layout.graph().track(heading).allows(heading.direction())
                || (layout.graph().stopSignalAt(heading) == null
                        && layout.sectionOver(heading.track())
                                .filter(section -> !section.isWorked(heading.direction()))
                                .isPresent());
    }

    void join(Function<Heading, Reach> reaches) {
        beyond = links.stream().map(link -> reaches.apply(link.to())).toList();
        plainlyBeyond = beyond.size() == 1 ? beyond.get(0) : null;
    }

    /** To be called once all are joined. Past facing points, or a long way on, it does not look. */
    void lookForMarker() {
        Reach at = this;
        for (int left = LOOK_AHEAD_TRACKS; left > 0 && at.stopSignal == null && at.plainlyBeyond != null; left--) {
            at = at.plainlyBeyond;
        }
        mayLeadToMarker = at.stopSignal == null || at.stopSignal.form().isMarker();
    }

    /** Where a train goes next, if facing points lie like this. Nowhere, at the end of the track. */
    public @Nullable Reach beyond(Function<PointsId, Lie> lie) {
        if (plainlyBeyond != null) {
            return plainlyBeyond;
        }
        for (int way = 0; way < links.size(); way++) {
            if (lie.apply(requireNonNull(links.get(way).points()))
                    == links.get(way).lie()) {
                return beyond.get(way);
            }
        }
        return null;
    }

    /** How it is joined to one of those beyond it. */
    public TrackGraph.Link linkTo(Reach next) {
        return links.get(beyond.indexOf(next));
    }

    public Heading heading() {
        return heading;
    }

    public Track track() {
        return track;
    }

    public double metres() {
        return metres;
    }

    public double metresPerSecond() {
        return metresPerSecond;
    }

    @NotOffered
    public @Nullable CircuitId circuit() {
        return circuit;
    }

    /** The track that it crosses on the level. */
    @NotOffered
    public @Nullable TrackId crosses() {
        return crosses;
    }

    public int trackNumber() {
        return trackNumber;
    }

    /** Below zero, if it has no track circuit. */
    public int circuitNumber() {
        return circuitNumber;
    }

    public @Nullable Signal stopSignal() {
        return stopSignal;
    }

    public @Nullable Signal distant() {
        return distant;
    }

    /** Those that work its track circuit, or an end of its section. */
    public List<BoxId> boxes() {
        return boxes;
    }

    public boolean isInSection() {
        return inSection;
    }

    public boolean isWrongWay() {
        return wrongWay;
    }

    /** Whether a driver who stood at its end could change ends and find a signal facing him. */
    public boolean isTurningPlace() {
        return turningPlace;
    }

    /** Whether the signal at its end has more than one route. */
    @NotOffered
    public boolean hasChoiceOfRoutes() {
        return choiceOfRoutes;
    }

    /** False only if the next stop signal is certainly a lineside one. */
    @NotOffered
    public boolean mayLeadToMarker() {
        return mayLeadToMarker;
    }

    public boolean isBeforeStaffSection() {
        return beforeStaffSection;
    }
}
