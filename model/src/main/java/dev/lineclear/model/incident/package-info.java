/** The words of the procedures for when things go wrong, shared by their commands and events. */
@NullMarked
package dev.lineclear.model.incident;

import org.jspecify.annotations.NullMarked;
