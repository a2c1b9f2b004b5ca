/** What the logs and the register record. Every type and field here is a stored format. */
@NullMarked
package dev.lineclear.model.event;

import org.jspecify.annotations.NullMarked;
