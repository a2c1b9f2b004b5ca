/** Imports the simulations of TS2, an open signalling game. */
@NullMarked
package dev.lineclear.launcher.ts2;

import org.jspecify.annotations.NullMarked;
