/** Writes the files that run a railway in containers. */
@NullMarked
package dev.lineclear.launcher.deploy;

import org.jspecify.annotations.NullMarked;
