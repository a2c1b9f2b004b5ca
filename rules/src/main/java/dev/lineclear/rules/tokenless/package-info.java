/** Tokenless block: a single line between two boxes, worked with an acceptance switch and two buttons. */
@NullMarked
package dev.lineclear.rules.tokenless;

import org.jspecify.annotations.NullMarked;
