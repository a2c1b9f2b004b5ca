/** The service that runs boxes' interlockings. */
@NullMarked
package dev.lineclear.interlocking;

import org.jspecify.annotations.NullMarked;
