package dev.lineclear.runtime.kafka;

import dev.lineclear.model.node.LogRecord;

/** An entry, and where it is on Kafka. */
public record LoggedEntry(LogRecord.Entry entry, int shard, long offset) {}
