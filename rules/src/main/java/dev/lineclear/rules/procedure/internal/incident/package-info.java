/** Opening and closing an incident, and what a train that passes a signal does to one. */
@NullMarked
package dev.lineclear.rules.procedure.internal.incident;

import org.jspecify.annotations.NullMarked;
