/** The service that keeps the railway's clock, runs its trains and works its unattended boxes. */
@NullMarked
package dev.lineclear.simulator;

import org.jspecify.annotations.NullMarked;
