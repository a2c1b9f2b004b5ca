/** The exhaustive search: every order of events on a small railway, worked by the production nodes. */
@NullMarked
package dev.lineclear.proof.search;

import org.jspecify.annotations.NullMarked;
