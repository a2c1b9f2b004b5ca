package dev.lineclear.model.internal;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import java.util.List;
import java.util.stream.Stream;

/** What an interlocking asks of its layout after every input, worked out once. */
public final class InterlockingIndex {
    /**
     * The equipment that a box works without being asked.
     *
     * @param signals those that can work automatically
     * @param distants its colour-light ones
     * @param slots the sections whose slots it gives
     */
    public record SelfActing(List<Signal> signals, List<Signal> distants, List<Section> slots) {}

    /**
     * Where a track circuit ends.
     *
     * @param links each way out of it, however the points lie
     * @param atEdge one of its tracks leads off the layout
     */
    public record Joints(List<TrackGraph.Link> links, boolean atEdge) {}

    private final IdIndex<BoxId, SelfActing> selfActing = new IdIndex<>();
    private final IdIndex<CircuitId, Joints> joints = new IdIndex<>();

    public InterlockingIndex(Layout layout) {
        for (Box box : layout.boxes()) {
            List<Signal> signals = layout.signalsAt(box.id());
            selfActing.put(
                    box.id(),
                    new SelfActing(
                            Copies.minus(signals, signal -> signal.working() == Signal.Working.CONTROLLED),
                            Copies.minus(signals, signal -> signal.isStop() || signal.form() == Signal.Form.SEMAPHORE),
                            Copies.minus(
                                    layout.sectionsAt(box.id()),
                                    section -> !section.needsSlot()
                                            || section.towards(box.id()).isEmpty())));
            layout.circuitsAt(box.id()).forEach(circuit -> joints.put(circuit.id(), jointsOf(circuit, layout.graph())));
        }
    }

    private static Joints jointsOf(Circuit circuit, TrackGraph graph) {
        List<Heading> headings = circuit.tracks().stream()
                .flatMap(track -> Stream.of(Direction.values()).map(direction -> new Heading(track, direction)))
                .toList();
        return new Joints(
                headings.stream()
                        .flatMap(heading -> graph.beyond(heading).stream())
                        .filter(link -> !circuit.tracks().contains(link.to().track()))
                        .toList(),
                headings.stream().anyMatch(graph::leavesLayout));
    }

    public SelfActing at(BoxId box) {
        return requireNonNull(selfActing.get(box));
    }

    public Joints of(CircuitId circuit) {
        return requireNonNull(joints.get(circuit));
    }
}
