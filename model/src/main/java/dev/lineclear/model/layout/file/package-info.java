/** Reads layout files, and names the line and cause of each mistake in them. */
@NullMarked
package dev.lineclear.model.layout.file;

import org.jspecify.annotations.NullMarked;
