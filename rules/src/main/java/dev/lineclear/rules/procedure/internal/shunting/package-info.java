/** Movements that use a section without running through it. */
@NullMarked
package dev.lineclear.rules.procedure.internal.shunting;

import org.jspecify.annotations.NullMarked;
