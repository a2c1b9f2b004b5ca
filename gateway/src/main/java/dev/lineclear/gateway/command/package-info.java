/** Takes a command to its box, and brings back the final answer. */
@NullMarked
package dev.lineclear.gateway.command;

import org.jspecify.annotations.NullMarked;
