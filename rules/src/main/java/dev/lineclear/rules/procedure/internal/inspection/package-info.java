/** Trains that must be stopped and checked, and drivers who must be cautioned. */
@NullMarked
package dev.lineclear.rules.procedure.internal.inspection;

import org.jspecify.annotations.NullMarked;
