package dev.lineclear.model.layout;

import java.util.List;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Tiploc;
/** A timing point, with where it is on each track that passes it. */
public record Place(Tiploc tiploc, String name, Mileage at, List<Position> positions) {}
