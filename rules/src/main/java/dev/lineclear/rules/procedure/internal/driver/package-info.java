/** What a box tells drivers, and what they answer. */
@NullMarked
package dev.lineclear.rules.procedure.internal.driver;

import org.jspecify.annotations.NullMarked;
