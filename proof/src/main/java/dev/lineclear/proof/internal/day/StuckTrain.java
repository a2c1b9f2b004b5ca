package dev.lineclear.proof.internal.day;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import org.jspecify.annotations.Nullable;

/**
 * A timetabled train that did not finish.
 *
 * @param since when it stopped for good, or should have started
 * @param heldBy the headcode of the train that holds what it {@code wants}, or else the reason in words
 * @param behind the uid of that train
 */
public record StuckTrain(
        Headcode headcode,
        String uid,
        RailwayTime since,
        String wants,
        String heldBy,
        @Nullable String behind) {}
