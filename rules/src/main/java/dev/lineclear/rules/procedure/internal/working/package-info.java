/** Ways of passing trains in place of the usual equipment, and a staff that is not in its box. */
@NullMarked
package dev.lineclear.rules.procedure.internal.working;

import org.jspecify.annotations.NullMarked;
