/** Failed trains, and the trains that go to their help. */
@NullMarked
package dev.lineclear.rules.procedure.internal.assistance;

import org.jspecify.annotations.NullMarked;
