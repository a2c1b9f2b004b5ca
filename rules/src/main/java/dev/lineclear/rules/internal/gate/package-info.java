/** The one gate that every movement goes through, signalled or spoken. */
@NullMarked
package dev.lineclear.rules.internal.gate;

import org.jspecify.annotations.NullMarked;
