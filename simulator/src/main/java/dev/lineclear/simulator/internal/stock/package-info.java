/** What a timetable and a plan say of platforms, and of trains that join and divide. */
@NullMarked
package dev.lineclear.simulator.internal.stock;

import org.jspecify.annotations.NullMarked;
