/** What the interlocking asks of the procedures. Nothing under this package is offered to other programs. */
@NullMarked
package dev.lineclear.rules.procedure.internal;

import org.jspecify.annotations.NullMarked;
