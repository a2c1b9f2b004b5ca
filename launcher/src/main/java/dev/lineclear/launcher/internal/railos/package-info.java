/** Imports the railways and timetables of RailOS, the Railway Operation Simulator. */
@NullMarked
package dev.lineclear.launcher.internal.railos;

import org.jspecify.annotations.NullMarked;
