/** The JSON form of commands, events and states: one spelling for Kafka, the register and the API. */
@NullMarked
package dev.lineclear.runtime.json;

import org.jspecify.annotations.NullMarked;
