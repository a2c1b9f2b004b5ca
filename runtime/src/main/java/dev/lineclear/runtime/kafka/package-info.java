/** Hosts nodes on Kafka, and follows their logs. */
@NullMarked
package dev.lineclear.runtime.kafka;

import org.jspecify.annotations.NullMarked;
