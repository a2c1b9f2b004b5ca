/** The contract between a node's rules and whatever hosts them. */
@NullMarked
package dev.lineclear.model.node;

import org.jspecify.annotations.NullMarked;
