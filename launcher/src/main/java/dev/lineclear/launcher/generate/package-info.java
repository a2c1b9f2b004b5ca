/** Invents a railway of any size, with its timetable. */
@NullMarked
package dev.lineclear.launcher.generate;

import org.jspecify.annotations.NullMarked;
