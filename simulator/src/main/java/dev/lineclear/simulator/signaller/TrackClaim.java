package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import java.util.List;

/**
 * What a train takes up by being sent over a route, or by standing where it is.
 *
 * @param boxes those that work any of that track, and so would know of another train that has some of it
 */
record TrackClaim(DeadlockSearch.Step step, List<BoxId> boxes) {}
