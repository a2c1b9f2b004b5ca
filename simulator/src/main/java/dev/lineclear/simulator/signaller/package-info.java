/** The automatic signaller. It reads what a person in the box could find out, and gives the commands that they would. */
@NullMarked
package dev.lineclear.simulator.signaller;

import org.jspecify.annotations.NullMarked;
