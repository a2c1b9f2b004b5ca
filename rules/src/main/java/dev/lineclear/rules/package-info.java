/** The regulations and the interlocking, as pure state machines. */
@NullMarked
package dev.lineclear.rules;

import org.jspecify.annotations.NullMarked;
