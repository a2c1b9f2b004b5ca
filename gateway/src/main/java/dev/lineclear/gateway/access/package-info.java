/** Bearer tokens, and what each role may do. */
@NullMarked
package dev.lineclear.gateway.access;

import org.jspecify.annotations.NullMarked;
