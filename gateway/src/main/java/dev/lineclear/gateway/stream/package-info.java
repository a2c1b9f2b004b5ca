/** The WebSocket: a snapshot, then changes, and commands the other way. */
@NullMarked
package dev.lineclear.gateway.stream;

import org.jspecify.annotations.NullMarked;
