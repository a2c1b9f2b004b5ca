/** Judges a simulated railway from where its trains are and from what was entered, and uses none of the rules. */
@NullMarked
package dev.lineclear.proof.internal.judge;

import org.jspecify.annotations.NullMarked;
