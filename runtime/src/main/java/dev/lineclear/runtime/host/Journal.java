package dev.lineclear.runtime.host;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.LogRecord.Progress;
import dev.lineclear.model.node.LogRecord.Ref;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Rebuilds a node's state by applying the records of its log. The node's host and anyone who follows its log each keep
 * one.
 */
public final class Journal<S> {
    private final Node<S> node;
    private final NodeId id;
    private final Map<NodeId, Ref> heard = new LinkedHashMap<>();

    private long heardInAll;
    private S state;
    private long sequence;
    private long clock;
    private RailwayTime time = RailwayTime.START;
    private Receipts receipts = new Receipts(List.of(), List.of());

    public Journal(Node<S> node) {
        this.node = node;
        id = node.id();
        state = node.initial();
    }

    /** Applying a record that a snapshot already covers changes nothing. */
    public void apply(LogRecord record) {
        if (record instanceof Entry entry) {
            apply(entry);
        } else if (record instanceof Answer answer) {
            receipts.apply(answer);
        } else if (record instanceof Progress progress) {
            progress.heard().forEach(this::hear);
            reach(progress.time());
        }
    }

    private void apply(Entry entry) {
        if (entry.sequence() <= sequence) {
            return;
        }
        if (entry.sequence() != sequence + 1) {
            throw new DamagedLog("the log of " + id + " jumps from entry " + sequence + " to " + entry.sequence());
        }
        evolve(entry.event());
        sequence = entry.sequence();
        clock = entry.clock();
        reach(entry.time());
        if (entry.cause() != null) {
            hear(entry.cause());
        }
    }

    void evolve(Event event) {
        state = node.evolve(state, event);
    }

    void hear(Ref message) {
        Ref last = heard.get(message.node());
        if (last == null || last.sequence() < message.sequence()) {
            heard.put(message.node(), message);
            heardInAll += message.sequence() - (last == null ? 0 : last.sequence());
        }
    }

    /** It grows with every message heard, so of two copies of a journal, the one with more has heard all that the other has. */
    public long heardInAll() {
        return heardInAll;
    }

    void reach(RailwayTime later) {
        time = time.latest(later);
    }

    public Node<S> node() {
        return node;
    }

    public NodeId id() {
        return id;
    }

    public S state() {
        return state;
    }

    public long sequence() {
        return sequence;
    }

    long clock() {
        return clock;
    }

    public RailwayTime time() {
        return time;
    }

    Receipts receipts() {
        return receipts;
    }

    public boolean hasHeard(Ref message) {
        Ref last = heard.get(message.node());
        return last != null && last.sequence() >= message.sequence();
    }

    public Optional<RailwayTime> nextDue() {
        return node.nextDue(state);
    }

    Optional<RailwayTime> nextDueByRailwayTime() {
        return node.nextDueByRailwayTime(state);
    }

    public Progress progress() {
        return new Progress(id, time, List.copyOf(heard.values()));
    }

    /** It is to be written out, and not read as it is: its state is no tree, since making one of a large state is slow. */
    public Snapshot snapshot() {
        return new Snapshot(
                id,
                sequence,
                clock,
                time,
                progress().heard(),
                receipts.answered(),
                receipts.waiting(),
                Json.MAPPER.getNodeFactory().pojoNode(state));
    }

    public void restore(Snapshot snapshot) {
        state = Json.MAPPER.readerFor(node.initial().getClass()).readValue(snapshot.state());
        sequence = snapshot.sequence();
        clock = snapshot.clock();
        time = snapshot.time();
        snapshot.heard().forEach(this::hear);
        receipts = new Receipts(snapshot.answered(), snapshot.waiting());
    }
}
