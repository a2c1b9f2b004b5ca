/** The procedures for when things go wrong, each written once for every method of working. */
@NullMarked
package dev.lineclear.rules.procedure;

import org.jspecify.annotations.NullMarked;
