/** What the simulator and the register tell the gateway, and it passes on to clients. */
@NullMarked
package dev.lineclear.runtime.internal.enquiry;

import org.jspecify.annotations.NullMarked;
