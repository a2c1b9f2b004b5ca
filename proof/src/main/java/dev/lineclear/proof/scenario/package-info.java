/** The scenario language, and its player. */
@NullMarked
package dev.lineclear.proof.scenario;

import org.jspecify.annotations.NullMarked;
