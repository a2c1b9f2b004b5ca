/** Each way of moving a train on a spoken authority, and the grounds that it gives the gate. */
@NullMarked
package dev.lineclear.rules.procedure.internal.movement;

import org.jspecify.annotations.NullMarked;
