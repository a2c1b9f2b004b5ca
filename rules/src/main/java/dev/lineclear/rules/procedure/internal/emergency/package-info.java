/** Obstructions, runaways, overruns, divided trains and lost trains. */
@NullMarked
package dev.lineclear.rules.procedure.internal.emergency;

import org.jspecify.annotations.NullMarked;
