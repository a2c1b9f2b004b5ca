package dev.lineclear.register;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.event.HostEvent.Unreadable;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.LogRecord.Ref;
import dev.lineclear.model.node.NodeId;
import java.time.Instant;
import java.util.List;

final class TestEntries {

    private TestEntries() {}

    static Entry entry(String node, int sequence, int second, Ref cause) {
        return new Entry(
                new NodeId(node),
                sequence,
                sequence,
                new RailwayTime("2020-02-22T06:00:00").plus(second),
                Instant.EPOCH,
                "tester",
                null,
                cause,
                null,
                List.of(),
                new Unreadable("here", "nothing"));
    }
}
