package dev.lineclear.simulator.world;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The stretch of track that a train covers, from its tail to its front.
 *
 * @param path from its tail to its front
 * @param frontMetres how far its front is along the last of them
 */
public record Body(List<Heading> path, double frontMetres) {
    /** The part of one track that a train covers, in metres from the track's Up end. */
    record Span(TrackId track, double from, double to) {
        boolean overlaps(Span other) {
            return from < other.to && other.from < to;
        }
    }

    /** A train with its front here, and its length laid back along plain track. */
    static Body standingAt(Position front, int lengthMetres, TrackGraph graph) {
        List<Heading> path = new ArrayList<>(List.of(front.heading()));
        double covered = front.metres();
        CircuitId circuit = graph.track(front.heading()).circuit();
        while (covered < lengthMetres) {
            List<TrackGraph.Link> behind = graph.beyond(path.get(0).reversed());
            if (behind.isEmpty()
                    || !Objects.equals(circuit, graph.track(behind.get(0).to()).circuit())) {
                // It would stick out of its berth, so it stands further forward.
                return new Body(
                        List.copyOf(path),
                        Math.min(graph.track(front.heading()).metres(), front.metres() + lengthMetres - covered));
            }
            path.add(0, behind.get(0).to().reversed());
            covered += graph.track(path.get(0)).metres();
        }
        return new Body(List.copyOf(path), front.metres());
    }

    /** The same train with its front where it is, and more length behind it as far as the track is plain. */
    static Body laidBack(Body body, int lengthMetres, TrackGraph graph) {
        Body longer = body;
        while (longer.tailMetres(lengthMetres, graph) < 0
                && graph.beyond(longer.path.get(0).reversed()).size() == 1) {
            longer = new Body(
                    Stream.concat(
                                    Stream.of(graph.beyond(longer.path.get(0).reversed())
                                            .get(0)
                                            .to()
                                            .reversed()),
                                    longer.path.stream())
                            .toList(),
                    body.frontMetres);
        }
        return longer;
    }

    public Heading front() {
        return path.get(path.size() - 1);
    }

    /** How far the tail is along the first track. */
    private double tailMetres(int lengthMetres, TrackGraph graph) {
        return (path.size() == 2 ? graph.track(path.get(0)).metres() : graph.metres(path.subList(0, path.size() - 1)))
                + frontMetres
                - lengthMetres;
    }

    /** Without the tracks that the tail has left. */
    Body trimmed(int lengthMetres, TrackGraph graph) {
        Body body = this;
        while (body.path.size() > 1
                && body.tailMetres(lengthMetres, graph)
                        >= graph.track(body.path.get(0)).metres()) {
            body = new Body(List.copyOf(body.path.subList(1, body.path.size())), frontMetres);
        }
        return body;
    }

    /** What is left when so much is taken from the front. */
    Body behind(double metres, TrackGraph graph) {
        int last = path.size() - 1;
        double along = frontMetres - metres;
        while (along <= 0 && last > 0) {
            along += graph.track(path.get(--last)).metres();
        }
        return new Body(List.copyOf(path.subList(0, last + 1)), along);
    }

    Body reversed(int lengthMetres, TrackGraph graph) {

        return new Body(
                Heading.backOver(path),
                graph.track(path.get(0)).metres() - Math.max(0, tailMetres(lengthMetres, graph)));
    }

    List<Span> spans(int lengthMetres, TrackGraph graph) {
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < path.size(); i++) {
            Heading heading = path.get(i);
            double whole = graph.track(heading).metres();
            double from = i == 0 ? Math.max(0, tailMetres(lengthMetres, graph)) : 0;
            double to = i == path.size() - 1 ? frontMetres : whole;
            spans.add(
                    heading.direction() == Direction.DOWN
                            ? new Span(heading.track(), from, to)
                            : new Span(heading.track(), whole - to, whole - from));
        }
        return spans;
    }

    /** The one track circuit that the whole train is on, if there is one. */
    public Optional<CircuitId> within(TrackGraph graph) {
        CircuitId circuit = graph.track(front()).circuit();
        return Optional.ofNullable(circuit)
                .filter(one -> path.stream()
                        .allMatch(heading -> one.equals(graph.track(heading).circuit())));
    }
}
