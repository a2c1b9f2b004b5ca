/** Absolute block: bells and three-position instruments on a double line. */
@NullMarked
package dev.lineclear.rules.absolute;

import org.jspecify.annotations.NullMarked;
