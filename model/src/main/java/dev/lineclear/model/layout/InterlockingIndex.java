package dev.lineclear.model.layout;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.internal.IdIndex;
import java.util.List;
import java.util.stream.Stream;

/** What an interlocking asks of its layout after every input, worked out once. */
final class InterlockingIndex {
    /** The equipment that a box's interlocking works without being asked. */
    record SelfActing(List<Signal> signals, List<Signal> distants, List<Section> slots) {
        static final SelfActing NONE = new SelfActing(List.of(), List.of(), List.of());
    }

    /** Where a track circuit ends. */
    record Joints(List<TrackGraph.Link> links, boolean atEdge) {}

    private final IdIndex<BoxId, SelfActing> selfActing = new IdIndex<>();
    private final IdIndex<CircuitId, Joints> joints = new IdIndex<>();

    InterlockingIndex(Layout layout) {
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

    SelfActing at(BoxId box) {
        return selfActing.getOrDefault(box, SelfActing.NONE);
    }

    Joints of(CircuitId circuit) {
        Joints known = joints.get(circuit);
        if (known == null) {
            throw new BadInput("there is no track circuit " + circuit);
        }
        return known;
    }
}
