/** Accounts for the trains of a simulated day. */
@NullMarked
package dev.lineclear.proof.internal.day;

import org.jspecify.annotations.NullMarked;
