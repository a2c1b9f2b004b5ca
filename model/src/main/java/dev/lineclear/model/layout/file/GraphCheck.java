package dev.lineclear.model.layout.file;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.internal.Spelling;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.NodeId;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Checks that what a layout declares fits together as a railway. */
final class GraphCheck {
    private static final int LISTED = 4;

    private final Draft draft;
    private final Map<String, List<Track>> joints;

    private GraphCheck(Draft draft) {
        this.draft = draft;
        joints = TrackGraph.joints(draft.tracks.all());
    }

    /** Each check passes over whatever an earlier mistake has put in doubt. */
    static TrackGraph graphOf(Draft draft) {
        GraphCheck check = new GraphCheck(draft);
        check.boxes();
        draft.tracks.all().forEach(check::track);
        draft.sectionHomes.forEach(end -> draft.signals.expect(end.home(), end.line()));
        List<Signal> signals =
                draft.signals.all().stream().filter(check::isDeclared).toList();
        Set<String> withPoints = new HashSet<>();
        List<Points> points = draft.points.all().stream()
                .filter(set -> check.isSound(set, withPoints))
                .toList();
        check.joints(withPoints);
        TrackGraph graph = new TrackGraph(draft.tracks.all(), points, signals, Set.copyOf(draft.boundaries.all()));
        boolean whole = draft.mistakes.trackIsWhole();
        signals.stream()
                .filter(signal -> whole || !check.isInDoubt(signal, graph))
                .forEach(signal -> check.signal(signal, graph));
        return graph;
    }

    private void boxes() {
        if (draft.boxes.has(NodeId.WORLD.box())) {
            draft.boxes.fault(NodeId.WORLD.box(), "has an id that is kept for the simulator");
        }
        draft.workedBy.forEach((entry, box) -> draft.boxes.expect(box, entry.line()));
        draft.workedBy.values().stream().filter(box -> !draft.boxes.has(box)).forEach(draft.mistakes::doubt);
    }

    private boolean isDeclared(Signal signal) {
        int line = draft.signals.lineOf(signal.id());
        boolean hasBox = draft.boxes.expect(signal.box(), line);
        return draft.tracks.expect(signal.heading().track(), line) && hasBox;
    }

    private boolean isSound(Points points, Set<String> withPoints) {
        int line = draft.points.lineOf(points.id());
        List<TrackId> tracks =
                points.ends().stream().flatMap(end -> end.tracks().stream()).toList();
        boolean hasBox = draft.boxes.expect(points.box(), line);
        boolean sound = tracks.stream()
                                .filter(track -> !draft.tracks.expect(track, line))
                                .count()
                        == 0
                && hasBox
                && tracks.stream().noneMatch(this::hasUnknownBox)
                && points.ends().stream()
                                .filter(end -> !pointsEnd(points, end, withPoints))
                                .count()
                        == 0;
        if (!sound) {
            tracks.forEach(draft.mistakes::doubt);
        }
        return sound;
    }

    private boolean hasUnknownBox(TrackId track) {
        BoxId box = draft.ownerOf(draft.tracks.get(track));
        return box != null && !draft.boxes.has(box);
    }

    private boolean isInDoubt(String joint) {
        return draft.mistakes.isInDoubt(joint)
                || joints.getOrDefault(joint, List.of()).stream()
                        .anyMatch(track -> draft.mistakes.isInDoubt(track.id()) || hasUnknownBox(track.id()));
    }

    /** A distant depends on all the line up to its home. */
    private boolean isInDoubt(Signal signal, TrackGraph graph) {
        return !signal.isStop() || draft.mistakes.isInDoubt(signal.id()) || isInDoubt(graph.jointAt(signal.heading()));
    }

    private void track(Track track) {
        Optional.ofNullable(draft.ownerOf(track))
                .ifPresent(box -> draft.boxes.expect(box, draft.tracks.lineOf(track.id())));
        TrackId crossed = track.crosses();
        if (crossed != null
                && !draft.mistakes.isInDoubt(crossed)
                && (!draft.tracks.has(crossed)
                        || track.circuit() == null
                        || !track.circuit().equals(draft.tracks.get(crossed).circuit()))) {
            draft.tracks.fault(track.id(), "crosses " + crossed + ", which must be a track in the same track circuit");
        }
    }

    private void joints(Set<String> withPoints) {
        joints.forEach((joint, meeting) -> {
            TrackId last = meeting.get(meeting.size() - 1).id();
            int before = draft.mistakes.count();
            if (meeting.stream().distinct().count() < meeting.size()) {
                draft.tracks.fault(last, "begins and ends at joint " + joint);
            } else if (meeting.size() > 3) {
                draft.tracks.fault(
                        last,
                        "makes " + meeting.size() + " tracks at joint " + joint + ", and at most 3 can meet: "
                                + ids(meeting));
            } else if (meeting.size() == 3 && !withPoints.contains(joint) && !isInDoubt(joint)) {
                draft.tracks.fault(
                        last,
                        "makes 3 tracks at joint " + joint + ", but no points are declared there: " + ids(meeting));
            }
            if (draft.mistakes.count() > before) {
                draft.mistakes.doubt(joint);
            }
        });
        for (String boundary : draft.boundaries.all()) {
            List<Track> meeting = joints.getOrDefault(boundary, List.of());
            if (meeting.size() != 1 && !isInDoubt(boundary)) {
                draft.boundaries.fault(
                        boundary, "must be a joint at which exactly one track ends" + looseEnds(boundary));
            }
        }
    }

    private static String ids(List<Track> tracks) {
        return tracks.stream().limit(LISTED).map(track -> track.id().text()).collect(joining(", "));
    }

    /** A joint that is misspelt in one place leaves a loose end of much the same name. */
    private String looseEnds(String joint) {
        String loose = joints.entrySet().stream()
                .filter(each -> each.getValue().size() == 1
                        && !each.getKey().equals(joint)
                        && !draft.boundaries.has(each.getKey()))
                .sorted(Comparator.comparingInt(each -> Spelling.slips(joint, each.getKey())))
                .limit(LISTED)
                .map(each -> each.getKey() + " at line "
                        + draft.tracks.lineOf(each.getValue().get(0).id()))
                .collect(joining(", "));
        return loose.isEmpty() ? "" : " (other loose ends: " + loose + ")";
    }

    private boolean pointsEnd(Points points, Points.End end, Set<String> withPoints) {
        List<Track> legs =
                end.tracks().stream().distinct().map(draft.tracks::get).toList();
        Optional<String> joint = TrackGraph.jointOf(legs);
        if (legs.size() < 3 || joint.isEmpty()) {
            draft.points.fault(
                    points.id(),
                    "needs three different tracks that meet at one joint, and " + end.tracks() + " do not");
        } else if (!withPoints.add(joint.get())) {
            draft.points.fault(points.id(), "is at joint " + joint.get() + ", which already has points");
        } else if (legs.stream().map(Track::circuit).distinct().count() > 1
                || !points.box().equals(draft.ownerOf(legs.get(0)))) {
            draft.points.fault(
                    points.id(),
                    "could move under a train: " + end.tracks() + " must all be in one track circuit of "
                            + points.box());
        } else {
            return true;
        }
        return false;
    }

    private void signal(Signal signal, TrackGraph graph) {
        Heading heading = signal.heading();
        Signal standing = signal.isStop() ? graph.stopSignalAt(heading) : graph.distantAt(heading);
        if (standing != null && !standing.equals(signal)) {
            draft.signals.fault(signal.id(), "stands in the same place as " + standing.id());
        } else if (graph.beyond(heading).isEmpty()) {
            draft.signals.fault(
                    signal.id(),
                    "has no track beyond it: no other meets " + heading.track() + " at joint " + graph.jointAt(heading)
                            + looseEnds(graph.jointAt(heading)));
        } else if (!signal.isStop()) {
            if (graph.stopSignalBeyond(heading)
                    .filter(home -> home.box().equals(signal.box()))
                    .isEmpty()) {
                draft.signals.fault(
                        signal.id(), "is a distant, but the next stop signal is not one of " + signal.box() + "'s");
            }
        } else if (signal.form() == Signal.Form.PASSABLE_MARKER
                && !signal.working().isAutomatic()) {
            draft.signals.fault(signal.id(), "is controlled, and only an automatic marker can be passable");
        } else if (signal.form() != Signal.Form.NONE) {
            stopSignal(signal, graph);
        }
    }

    private void stopSignal(Signal signal, TrackGraph graph) {
        Heading heading = signal.heading();
        if (!signal.box().equals(draft.ownerOf(graph.track(heading)))) {
            draft.signals.fault(
                    signal.id(),
                    "has no berth: track " + heading.track() + " needs a track circuit of " + signal.box());
        } else {
            for (TrackGraph.Link link : graph.beyond(heading)) {
                Track first = graph.track(link.to());
                if (!signal.box().equals(draft.ownerOf(first))
                        || Objects.equals(first.circuit(), graph.track(heading).circuit())) {
                    draft.signals.fault(
                            signal.id(),
                            "would not go back behind a train: a track circuit of " + signal.box()
                                    + " must begin at it");
                }
            }
        }
    }
}
