/** Brings a railway back to normal working after a scenario's faults, with the commands that anyone may give. */
@NullMarked
package dev.lineclear.proof.internal.recovery;

import org.jspecify.annotations.NullMarked;
