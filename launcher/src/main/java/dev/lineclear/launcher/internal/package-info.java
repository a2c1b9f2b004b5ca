/** For the other modules, and not offered to anyone else. */
@NullMarked
package dev.lineclear.launcher.internal;

import org.jspecify.annotations.NullMarked;
