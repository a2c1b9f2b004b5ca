/** Small API clients, to be run from their source. */
@NullMarked
package dev.lineclear.examples;

import org.jspecify.annotations.NullMarked;
