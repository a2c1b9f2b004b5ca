/** Hosts a whole railway in one thread, for scenarios and fast simulation. */
@NullMarked
package dev.lineclear.runtime.memory;

import org.jspecify.annotations.NullMarked;
