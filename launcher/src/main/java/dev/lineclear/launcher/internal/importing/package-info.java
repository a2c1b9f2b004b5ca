/** What the importers of other simulators' railways share. */
@NullMarked
package dev.lineclear.launcher.internal.importing;

import org.jspecify.annotations.NullMarked;
