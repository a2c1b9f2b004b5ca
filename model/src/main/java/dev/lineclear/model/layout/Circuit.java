package dev.lineclear.model.layout;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.TrackId;
import java.util.List;

/** A track circuit: the tracks on which one box's interlocking can detect a train. */
public record Circuit(CircuitId id, BoxId box, List<TrackId> tracks, double metres) {}
