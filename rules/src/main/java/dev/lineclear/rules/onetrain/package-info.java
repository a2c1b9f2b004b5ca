/** One-train working: a branch that one box works, with a train staff or without. */
@NullMarked
package dev.lineclear.rules.onetrain;

import org.jspecify.annotations.NullMarked;
