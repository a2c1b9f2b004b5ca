package dev.lineclear.runtime.host;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Sighting;
import dev.lineclear.model.event.WorldEvent.ClockSet;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.LogRecord.Ref;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The whole railway, replayed from its logs: each node's state, whether it is alive, and the messages on their way. */
public final class RailwayView implements NodeStates {
    /** A node that has not been heard from for this long is silent. */
    public static final Duration SILENCE = Duration.ofMillis(3500);

    /** A message that has been sent and not yet dealt with. */
    public record InFlight(Ref message, NodeId to, RailwayTime sent) {}

    private final Map<NodeId, Journal<?>> journals = new LinkedHashMap<>();
    private final Map<NodeId, List<InFlight>> inFlight = new HashMap<>();
    private final Map<NodeId, Long> lastHeardNanos = new HashMap<>();
    private final Map<String, Long> presentNanos = new HashMap<>();
    private List<Sighting> trains = List.of();

    /** Follows these nodes, and the world's clock. */
    public RailwayView(Collection<Node<?>> signalling) {
        signalling.forEach(node -> journals.put(node.id(), new Journal<>(node)));
        journals.put(NodeId.WORLD, new Journal<>(new ClockFace()));
    }

    public synchronized void restore(Snapshot snapshot) {
        journal(snapshot.node()).restore(snapshot);
    }

    public synchronized void apply(LogRecord record) {
        Journal<?> journal = journal(record.node());
        journal.apply(record);
        if (record instanceof Entry entry
                && entry.to() != null
                && !journal(entry.to()).hasHeard(entry.ref())) {
            inFlight.computeIfAbsent(entry.to(), node -> new ArrayList<>())
                    .add(new InFlight(entry.ref(), entry.to(), entry.time()));
        } else if (record instanceof LogRecord.Progress) {
            inFlight.computeIfPresent(
                    record.node(),
                    (node, messages) ->
                            messages.removeIf(message -> journal.hasHeard(message.message())) && messages.isEmpty()
                                    ? null
                                    : messages);
        }
    }

    public synchronized void heardFrom(Collection<NodeId> nodes) {
        nodes.forEach(node -> lastHeardNanos.put(node, System.nanoTime()));
    }

    public synchronized void present(Set<String> names) {
        long nanos = System.nanoTime();
        presentNanos.values().removeIf(heard -> nanos - heard > SILENCE.toNanos());
        names.forEach(name -> presentNanos.put(name, nanos));
    }

    /** Whether some gateway has lately said that this person has a stream open. */
    public synchronized boolean isPresent(String name) {
        return isRecent(presentNanos.get(name));
    }

    private static boolean isRecent(@Nullable Long heardNanos) {
        return heardNanos != null && System.nanoTime() - heardNanos < SILENCE.toNanos();
    }

    public synchronized void sighted(List<Sighting> sightings) {
        trains = sightings;
    }

    public synchronized List<Sighting> trains() {
        return isOnline(NodeId.WORLD) ? trains : List.of();
    }

    public synchronized boolean isOnline(NodeId node) {
        return isRecent(lastHeardNanos.get(node));
    }

    public synchronized boolean isOnline(BoxId box) {
        return isOnline(NodeId.block(box)) && isOnline(NodeId.interlocking(box));
    }

    public synchronized Set<NodeId> silent() {
        return journals.keySet().stream().filter(node -> !isOnline(node)).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public synchronized <S> S state(NodeId node, Class<S> type) {
        return type.cast(journal(node).state());
    }

    public synchronized RailwayTime time() {
        return journal(NodeId.WORLD).time();
    }

    public ClockSet clock() {
        return state(NodeId.WORLD, ClockFace.Setting.class).clock();
    }

    public synchronized LogRecord.Progress progress(NodeId node) {
        return journal(node).progress();
    }

    public synchronized long sequence(NodeId node) {
        return journal(node).sequence();
    }

    public synchronized Optional<Receipt> receipt(NodeId node, String commandId) {
        return Optional.ofNullable(journal(node).receipts().answered(commandId));
    }

    /** The messages on their way to nodes that are alive. Nobody waits for a dead one. */
    public synchronized List<InFlight> inFlight() {
        return inFlight.entrySet().stream()
                .filter(to -> isOnline(to.getKey()))
                .flatMap(to -> to.getValue().stream())
                .toList();
    }

    public synchronized boolean isInFlight(InFlight message) {
        return isOnline(message.to())
                && inFlight.getOrDefault(message.to(), List.of()).contains(message);
    }

    /** When the earliest timer of any live node runs out. */
    public synchronized Optional<RailwayTime> nextDue() {
        return journals.values().stream()
                .filter(journal -> isOnline(journal.id()))
                .flatMap(journal -> journal.nextDue().stream())
                .min(Comparator.naturalOrder());
    }

    private Journal<?> journal(NodeId node) {
        Journal<?> journal = journals.get(node);
        if (journal == null) {
            throw new DamagedLog("the logs mention " + node + ", which is not in this layout");
        }
        return journal;
    }
}
