package dev.lineclear.model.layout.file;

import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.NodeId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Checks that what a layout declares fits together as a railway. */
final class GraphCheck {
    private final Draft draft;
    private final Map<String, List<Track>> joints;

    private GraphCheck(Draft draft) {
        this.draft = draft;
        joints = TrackGraph.joints(draft.tracks.all());
    }

    static TrackGraph graphOf(Draft draft) {
        GraphCheck check = new GraphCheck(draft);
        check.references();
        draft.mistakes.stopIfAny();
        check.joints();
        draft.mistakes.stopIfAny();
        TrackGraph graph = new TrackGraph(
                draft.tracks.all(), draft.points.all(), draft.signals.all(), Set.copyOf(draft.boundaries.all()));
        draft.signals.all().forEach(signal -> check.signal(signal, graph));
        draft.mistakes.stopIfAny();
        return graph;
    }

    private void references() {
        if (draft.boxes.has(NodeId.WORLD.box())) {
            draft.boxes.fault(NodeId.WORLD.box(), "has an id that is kept for the simulator");
        }
        for (Points points : draft.points.all()) {
            int line = draft.points.lineOf(points.id());
            draft.boxes.expect(points.box(), line);
            points.ends().forEach(end -> end.tracks().forEach(track -> draft.tracks.expect(track, line)));
        }
        for (Signal signal : draft.signals.all()) {
            int line = draft.signals.lineOf(signal.id());
            draft.boxes.expect(signal.box(), line);
            draft.tracks.expect(signal.heading().track(), line);
        }
        draft.sectionHomes.forEach(end -> draft.signals.expect(end.home(), end.line()));
        draft.tracks.all().forEach(this::track);
    }

    private void track(Track track) {
        Optional.ofNullable(draft.ownerOf(track))
                .ifPresent(box -> draft.boxes.expect(box, draft.tracks.lineOf(track.id())));
        TrackId crossed = track.crosses();
        if (crossed != null
                && (!draft.tracks.has(crossed)
                        || track.circuit() == null
                        || !track.circuit().equals(draft.tracks.get(crossed).circuit()))) {
            draft.tracks.fault(track.id(), "crosses " + crossed + ", which must be a track in the same track circuit");
        }
    }

    private void joints() {
        Set<String> withPoints = new HashSet<>();
        draft.points.all().forEach(points -> points.ends().forEach(end -> pointsEnd(points, end, withPoints)));
        joints.forEach((joint, meeting) -> {
            TrackId last = meeting.get(meeting.size() - 1).id();
            if (meeting.stream().distinct().count() < meeting.size()) {
                draft.tracks.fault(last, "begins and ends at joint " + joint);
            } else if (meeting.size() > 3) {
                draft.tracks.fault(
                        last, "makes " + meeting.size() + " tracks at joint " + joint + ", and at most 3 can meet");
            } else if (meeting.size() == 3 && !withPoints.contains(joint)) {
                draft.tracks.fault(last, "makes 3 tracks at joint " + joint + ", but no points are declared there");
            }
        });
        for (String boundary : draft.boundaries.all()) {
            if (joints.getOrDefault(boundary, List.of()).size() != 1) {
                draft.boundaries.fault(boundary, "must be a joint at which exactly one track ends");
            }
        }
    }

    private void pointsEnd(Points points, Points.End end, Set<String> withPoints) {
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
        }
    }

    private void signal(Signal signal, TrackGraph graph) {
        Heading heading = signal.heading();
        Signal standing = signal.isStop() ? graph.stopSignalAt(heading) : graph.distantAt(heading);
        if (standing != null && !standing.equals(signal)) {
            draft.signals.fault(signal.id(), "stands in the same place as " + standing.id());
        } else if (graph.beyond(heading).isEmpty()) {
            draft.signals.fault(signal.id(), "has no track beyond it");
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
