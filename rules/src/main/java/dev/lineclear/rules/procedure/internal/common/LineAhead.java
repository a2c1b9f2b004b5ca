package dev.lineclear.rules.procedure.internal.common;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.rules.interlocking.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The box's own track beyond a place, as the points lie. */
public final class LineAhead {
    private final Frame frame;
    private final TrackGraph graph;
    private final Map<PointsId, Lie> points = new LinkedHashMap<>();
    private final Set<CircuitId> circuits = new LinkedHashSet<>();
    private final List<Heading> path = new ArrayList<>();
    private Heading at;
    private double metres;

    public LineAhead(Frame frame, Heading from) {
        this.frame = frame;
        graph = frame.layout().graph();
        at = from;
    }

    public ClearingPoint forMetres(double wanted) {
        double until = metres + wanted;
        boolean more = true;
        while (more && metres < until) {
            more = advance();
        }
        return new ClearingPoint(Collections.unmodifiableMap(points), List.copyOf(circuits), (int) metres);
    }

    /** As far as the end of the first track circuit on which a train is shown at a signal. */
    public ClearingPoint toStandingRoom() {
        for (int tracks = graph.tracks().size(); tracks > 0 && advance(); tracks--) {
            if (graph.stopSignalAt(at) != null || graph.stopSignalAt(at.reversed()) != null) {
                break;
            }
        }
        return forMetres(0);
    }

    /** To the next stop signal, which may be at the end of the track that it starts from. */
    public ClearingPoint toNextSignal() {
        int tracks = graph.tracks().size();
        while (graph.stopSignalAt(at) == null && tracks > 0 && advance()) {
            tracks--;
        }
        return forMetres(0);
    }

    /** To the next stop signal, and through its overlap. */
    public ClearingPoint throughNextOverlap() {
        for (int tracks = graph.tracks().size(); tracks > 0 && advance(); tracks--) {
            Signal signal = graph.stopSignalAt(at);
            if (signal != null) {
                return forMetres(signal.overlapMetres());
            }
        }
        return forMetres(0);
    }

    /** The tracks that have been looked over so far. */
    public List<Heading> path() {
        return List.copyOf(path);
    }

    /** Trailing points are taken as they would have to lie, so that any that do not are found out. */
    private boolean advance() {
        List<TrackGraph.Link> links = graph.beyond(at);
        TrackGraph.Link link = links.stream()
                .filter(each -> links.size() == 1
                        || frame.state().points(requireNonNull(each.points())).called() == each.lie())
                .findFirst()
                .orElse(null);
        CircuitId circuit = link == null ? null : graph.track(link.to()).circuit();
        if (link == null
                || circuit == null
                || !frame.layout().circuit(circuit).box().equals(frame.box())) {
            return false;
        }
        if (link.points() != null) {
            points.put(link.points(), link.lie());
        }
        circuits.add(circuit);
        at = link.to();
        path.add(at);
        metres += graph.track(at).metres();
        return true;
    }
}
