/** Seeded runs under faults. Each is written as a scenario, so that a failure can be cut down and played again. */
@NullMarked
package dev.lineclear.proof.seeded;

import org.jspecify.annotations.NullMarked;
