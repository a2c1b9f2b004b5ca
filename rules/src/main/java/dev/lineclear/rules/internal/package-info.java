/** What the packages of the rules share. Nothing under this package is offered to other programs. */
@NullMarked
package dev.lineclear.rules.internal;

import org.jspecify.annotations.NullMarked;
