/** Starts and stops the servers and services of a live railway. */
@NullMarked
package dev.lineclear.launcher.live;

import org.jspecify.annotations.NullMarked;
