/** The steps that a box takes against an incident, whichever procedure it is under. */
@NullMarked
package dev.lineclear.rules.procedure.internal.steps;

import org.jspecify.annotations.NullMarked;
