/** Draws a whole layout as an SVG file, for its author. */
@NullMarked
package dev.lineclear.launcher.internal.drawing;

import org.jspecify.annotations.NullMarked;
