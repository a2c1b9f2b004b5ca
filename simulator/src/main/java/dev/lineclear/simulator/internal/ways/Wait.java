package dev.lineclear.simulator.internal.ways;

import org.jspecify.annotations.Nullable;

/**
 * Why a train is not moving, in words.
 *
 * @param holder the id of the train that keeps it waiting, if it is a train that does
 */
public record Wait(String wants, String heldBy, @Nullable Integer holder) {
    public static Wait on(String wants, String heldBy) {
        return new Wait(wants, heldBy, null);
    }
}
