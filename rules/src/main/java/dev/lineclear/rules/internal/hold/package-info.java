/** What the gate decides on: a movement, the holds on it, and the grounds that waive them. */
@NullMarked
package dev.lineclear.rules.internal.hold;

import org.jspecify.annotations.NullMarked;
