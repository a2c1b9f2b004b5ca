package dev.lineclear.runtime.internal.enquiry;

import org.jspecify.annotations.Nullable;

/**
 * Where trains lost time: between two timing points, or at one if both are the same.
 *
 * @param from absent for trains that were already late at their first
 * @param trains how many lost some
 */
public record DelaySource(@Nullable String from, String to, long trains, long seconds) {
    public static final String PATH = "/delays";
}
