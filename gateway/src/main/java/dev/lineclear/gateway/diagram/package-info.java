/** Draws a box's track diagram from the layout's track graph. */
@NullMarked
package dev.lineclear.gateway.diagram;

import org.jspecify.annotations.NullMarked;
