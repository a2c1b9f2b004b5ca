package dev.lineclear.model.layout;

import dev.lineclear.model.Mileage;
import dev.lineclear.model.Tiploc;
import java.util.List;

/** A timing point, with where it is on each track that passes it. */
public record Place(Tiploc tiploc, String name, Mileage at, List<Position> positions) {}
