/** What every procedure needs: how the sections, trains, permits and instructions at a box stand. It uses no other procedure package. */
@NullMarked
package dev.lineclear.rules.procedure.internal.common;

import org.jspecify.annotations.NullMarked;
