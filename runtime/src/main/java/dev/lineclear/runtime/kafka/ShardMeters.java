package dev.lineclear.runtime.kafka;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Words;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.Outcome;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a shard has committed, for Micrometer. */
final class ShardMeters {
    private final Counter commits;
    private final Counter entries;
    private final Map<Outcome, Counter> commands = new EnumMap<>(Outcome.class);

    ShardMeters(MeterRegistry registry, int shard) {
        Tags tags = Tags.of("shard", Integer.toString(shard));
        commits = registry.counter("lineclear.commits", tags);
        entries = registry.counter("lineclear.entries", tags);
        for (Outcome outcome : Outcome.values()) {
            commands.put(outcome, registry.counter("lineclear.commands", tags.and("outcome", Words.of(outcome))));
        }
    }

    /** Says how many entries there were. */
    int count(List<LogRecord> committed) {
        int entered = 0;
        if (!committed.isEmpty()) {
            commits.increment();
        }
        for (LogRecord record : committed) {
            if (record instanceof LogRecord.Entry) {
                entered++;
            } else if (record instanceof LogRecord.Answer answer) {
                requireNonNull(commands.get(answer.outcome())).increment();
            }
        }
        entries.increment(entered);
        return entered;
    }
}
