/** Measures a real railway, in a process of its own, beside bare Kafka. */
@NullMarked
package dev.lineclear.launcher.bench;

import org.jspecify.annotations.NullMarked;
