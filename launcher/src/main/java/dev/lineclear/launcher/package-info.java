/** The lineclear command. */
@NullMarked
package dev.lineclear.launcher;

import org.jspecify.annotations.NullMarked;
