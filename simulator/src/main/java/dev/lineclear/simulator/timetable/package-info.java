/** Reads timetables: the national CIF format, and our own CSV. */
@NullMarked
package dev.lineclear.simulator.timetable;

import org.jspecify.annotations.NullMarked;
