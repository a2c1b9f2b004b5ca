/** The holds that the procedures declare to the gate, and what an interlocking does about them by itself. */
@NullMarked
package dev.lineclear.rules.procedure.internal.protection;

import org.jspecify.annotations.NullMarked;
