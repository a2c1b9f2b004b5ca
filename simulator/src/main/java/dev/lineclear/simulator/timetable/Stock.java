package dev.lineclear.simulator.timetable;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Speed;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a train is made of, as far as its running goes.
 *
 * @param acceleration in metres per second, each second
 * @param braking its ordinary service rate, in the same unit
 */
public record Stock(int lengthMetres, int mph, double acceleration, double braking) {
    private static final Set<Integer> FREIGHT_CLASSES = Set.of(4, 6, 7, 8);
    private static final int FREIGHT_METRES = 350;

    /** Timetables seldom say more than the class and the speed, so the rest is typical of the class. */
    public static Stock of(Headcode train, @Nullable Integer lengthMetres, @Nullable Integer mph) {
        return FREIGHT_CLASSES.contains(train.trainClass())
                ? new Stock(requireNonNullElse(lengthMetres, FREIGHT_METRES), requireNonNullElse(mph, 60), 0.2, 0.3)
                : new Stock(
                        requireNonNullElse(lengthMetres, PlaceTrain.USUAL_LENGTH_METRES),
                        requireNonNullElse(mph, 75),
                        0.5,
                        0.6);
    }

    public double topMetresPerSecond() {
        return mph * Speed.METRES_PER_SECOND_PER_MPH;
    }

    public Stock ofLength(int metres) {
        return new Stock(metres, mph, acceleration, braking);
    }
}
