/** What must always be true, written apart from the rules that are meant to keep it so. */
@NullMarked
package dev.lineclear.proof.safety;

import org.jspecify.annotations.NullMarked;
