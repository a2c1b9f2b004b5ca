/** The service that runs boxes' block working. */
@NullMarked
package dev.lineclear.blocksection;

import org.jspecify.annotations.NullMarked;
