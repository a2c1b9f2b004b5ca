/** The railway on the ground: trains, drivers, signals and points. It is no part of the signalling, and so can judge it. */
@NullMarked
package dev.lineclear.simulator.world;

import org.jspecify.annotations.NullMarked;
