/** A railway's data folder, and what may and may not change between runs on it. */
@NullMarked
package dev.lineclear.launcher.data;

import org.jspecify.annotations.NullMarked;
