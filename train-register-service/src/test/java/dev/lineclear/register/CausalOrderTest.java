package dev.lineclear.register;

import static dev.lineclear.register.TestEntries.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.runtime.host.DamagedLog;
import dev.lineclear.runtime.json.Digest;
import dev.lineclear.runtime.json.Json;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CausalOrderTest {

    private final CausalOrder order = new CausalOrder(Map.of());

    private void add(int shard, Entry entry) {
        order.add(shard, entry.sequence(), RegisterRow.of(Json.write(entry)));
    }

    private List<String> take() {
        return order.take().stream()
                .map(taken -> taken.entry().node() + " " + taken.entry().sequence())
                .toList();
    }

    @Test
    void unrelatedEntriesComeInOrderOfTime() {
        add(1, entry("a/block", 1, 10, null));
        add(1, entry("a/block", 2, 30, null));
        add(2, entry("b/block", 1, 20, null));

        assertThat(take()).containsExactly("a/block 1", "b/block 1", "a/block 2");
    }

    @Test
    void anEntryAndThoseBehindItWaitForItsCause() {
        Entry cause = entry("a/block", 1, 50, null);
        add(2, entry("b/block", 1, 10, cause.ref()));
        add(2, entry("b/block", 2, 10, null));
        add(3, entry("c/block", 1, 60, null));
        assertThat(take()).containsExactly("c/block 1");

        add(1, cause);
        assertThat(take()).containsExactly("a/block 1", "b/block 1", "b/block 2");
    }

    @Test
    void eachHashCoversTheEntryBefore() {
        Entry first = entry("a/block", 1, 0, null);
        Entry second = entry("a/block", 2, 0, null);
        add(1, first);
        add(1, second);

        assertThat(order.take().get(1).head().hash())
                .isEqualTo(Digest.of(Digest.of("\n" + Json.write(first)) + "\n" + Json.write(second)));
    }

    @Test
    void aGapInANodesEntriesStopsTheRegister() {
        add(1, entry("a/block", 2, 0, null));

        assertThatThrownBy(order::take).isInstanceOf(DamagedLog.class).hasMessageContaining("a/block up to entry 0");
    }
}
