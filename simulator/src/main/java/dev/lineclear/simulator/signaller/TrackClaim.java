package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Track circuits and sections that a train takes up, by being sent over a route or by standing somewhere.
 *
 * @param boxes those that work any of that track, and so would know of another train that has some of it
 */
record TrackClaim(Set<Object> track, List<BoxId> boxes) {
    boolean meets(TrackClaim other) {
        return !Collections.disjoint(track, other.track);
    }
}
