/** Divides a railway that is worked from one box among several. */
@NullMarked
package dev.lineclear.launcher.internal.division;

import org.jspecify.annotations.NullMarked;
