/** Fits a timetable to a layout: where each train comes on, which way it goes, and what it does next. */
@NullMarked
package dev.lineclear.simulator.plan;

import org.jspecify.annotations.NullMarked;
