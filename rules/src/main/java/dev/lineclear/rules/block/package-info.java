/** A box's block working: what is common to every method of working. */
@NullMarked
package dev.lineclear.rules.block;

import org.jspecify.annotations.NullMarked;
