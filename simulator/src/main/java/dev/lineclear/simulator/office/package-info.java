/** Answers the gateway's enquiries about the timetable, and about what to do next. */
@NullMarked
package dev.lineclear.simulator.office;

import org.jspecify.annotations.NullMarked;
