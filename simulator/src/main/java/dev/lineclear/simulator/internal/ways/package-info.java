/** The ways that a timetabled train may take from where it is, which its driver and the automatic signaller both go by. */
@NullMarked
package dev.lineclear.simulator.internal.ways;

import org.jspecify.annotations.NullMarked;
