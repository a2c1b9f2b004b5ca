/** Runs the production rules in memory: whole days at full speed, and scenarios. */
@NullMarked
package dev.lineclear.proof;

import org.jspecify.annotations.NullMarked;
