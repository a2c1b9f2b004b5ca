/** The train register: every node's events in PostgreSQL, once each, chained by hash. */
@NullMarked
package dev.lineclear.register;

import org.jspecify.annotations.NullMarked;
