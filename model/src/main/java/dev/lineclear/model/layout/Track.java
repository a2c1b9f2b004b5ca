package dev.lineclear.model.layout;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plain track between two joints. A Down train runs from its Up end to its Down end.
 *
 * @param oneWay the only direction in which trains are signalled over it, if there is just one
 * @param stretch where it lies on a line of route; a siding or crossover needs none
 * @param crosses a track that it crosses on the level
 */
public record Track(
        TrackId id,
        String upEnd,
        String downEnd,
        double metres,
        Speed speed,
        @Nullable Direction oneWay,
        @Nullable CircuitId circuit,
        @Nullable Stretch stretch,
        @Nullable TrackId crosses,
        List<Feature> features) {

    /** The mileages of a track's two ends. */
    public record Stretch(String line, Mileage upEnd, Mileage downEnd) {}

    /** Things about a track that make no difference to normal working. */
    public enum Feature {
        TUNNEL,
        PERMISSIVE_PLATFORM,
        GOODS_LINE
    }

    /** The joint that a train reaches, travelling this way. */
    public String end(Direction direction) {
        return direction == Direction.DOWN ? downEnd : upEnd;
    }

    public boolean allows(Direction direction) {
        return oneWay == null || oneWay == direction;
    }
}
