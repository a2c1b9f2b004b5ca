/** How one train is let into a section that an incident has closed. */
@NullMarked
package dev.lineclear.rules.procedure.internal.permit;

import org.jspecify.annotations.NullMarked;
