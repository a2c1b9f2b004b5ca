/** What every kind of incident has in common: opening, steps and ending, and what a box can see of its section. */
@NullMarked
package dev.lineclear.rules.procedure.internal.incident;

import org.jspecify.annotations.NullMarked;
