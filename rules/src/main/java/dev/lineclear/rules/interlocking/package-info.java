/** A box's interlocking: routes, points, signals and track circuits, and the locks that the block puts on them. */
@NullMarked
package dev.lineclear.rules.interlocking;

import org.jspecify.annotations.NullMarked;
