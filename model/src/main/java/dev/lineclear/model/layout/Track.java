package dev.lineclear.model.layout;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import java.util.List;
import java.util.Optional;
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
    public record Stretch(String line, Mileage upEnd, Mileage downEnd) {
        /** By more than a metre, as the ends of two that only meet are seldom exactly equal. */
        boolean overlaps(Stretch other) {
            return line.equals(other.line) && Math.min(most(), other.most()) - Math.max(least(), other.least()) > 1;
        }

        private double least() {
            return Math.min(upEnd.metres(), downEnd.metres());
        }

        private double most() {
            return Math.max(upEnd.metres(), downEnd.metres());
        }
    }

    /** Things about a track that matter only to permissive working and to assistance. */
    public enum Feature {
        TUNNEL,
        /** A second train may be let in, to attach or to share it. */
        PERMISSIVE_PLATFORM,
        /** A second train may be let in only to attach. */
        ATTACHING_PLATFORM,
        /** A goods line on which a second train may follow the first. */
        GOODS_LINE,
        /** The same, on a line that passenger trains also use. */
        PERMISSIVE_LINE
    }

    /** The joint that a train reaches, travelling this way. */
    public String end(Direction direction) {
        return direction == Direction.DOWN ? downEnd : upEnd;
    }

    public boolean allows(Direction direction) {
        return oneWay == null || oneWay == direction;
    }

    /** The mileage so many metres along it, if it is on a line of route. */
    public Optional<Mileage> mileageAt(Direction direction, double metresAlong) {
        double share = direction == Direction.DOWN ? metresAlong / metres : 1 - metresAlong / metres;
        return Optional.ofNullable(stretch)
                .map(along -> new Mileage(along.upEnd().metres()
                        + share * (along.downEnd().metres() - along.upEnd().metres())));
    }
}
