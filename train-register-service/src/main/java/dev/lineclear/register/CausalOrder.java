package dev.lineclear.register;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.host.DamagedLog;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Merges the logs so that no entry comes before its cause, and otherwise the earlier comes first. */
final class CausalOrder {
    /** An entry, with its hash as the new end of its chain. */
    record Chained(RegisterRow entry, ChainHead head) {}

    private record Waiting(RegisterRow entry, long offset) {}

    private static final Comparator<Deque<Waiting>> EARLIEST = Comparator.<Deque<Waiting>, RailwayTime>comparing(
                    log -> log.getFirst().entry().time())
            .thenComparingLong(log -> log.getFirst().entry().clock());

    private final Map<NodeId, ChainHead> heads;
    private final Map<Integer, Deque<Waiting>> logs = new HashMap<>();

    CausalOrder(Map<NodeId, ChainHead> heads) {
        this.heads = new HashMap<>(heads);
    }

    void add(int shard, long offset, RegisterRow entry) {
        logs.computeIfAbsent(shard, log -> new ArrayDeque<>()).addLast(new Waiting(entry, offset));
    }

    int waitingIn(int shard) {
        return logs.containsKey(shard) ? logs.get(shard).size() : 0;
    }

    /** Everything whose cause has been entered, in order. */
    List<Chained> take() {
        List<Chained> ready = new ArrayList<>();
        while (true) {
            Deque<Waiting> log =
                    logs.values().stream().filter(this::isReady).min(EARLIEST).orElse(null);
            if (log == null) {
                return ready;
            }
            Waiting next = log.removeFirst();
            RegisterRow entry = next.entry();
            ChainHead head = headOf(entry.node());
            if (entry.sequence() != head.sequence() + 1) {
                throw new DamagedLog("the register has " + entry.node() + " up to entry " + head.sequence()
                        + ", and Kafka goes on with entry " + entry.sequence()
                        + "; they are not from the same railway, or the log is damaged");
            }
            heads.put(entry.node(), head.then(entry, next.offset()));
            ready.add(new Chained(entry, headOf(entry.node())));
        }
    }

    private boolean isReady(Deque<Waiting> log) {
        if (log.isEmpty()) {
            return false;
        }
        LogRecord.Ref cause = log.getFirst().entry().cause();
        return cause == null || headOf(cause.node()).sequence() >= cause.sequence();
    }

    private ChainHead headOf(NodeId node) {
        return heads.getOrDefault(node, ChainHead.NONE);
    }
}
