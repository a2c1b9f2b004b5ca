package dev.lineclear.simulator.world;

import dev.lineclear.model.Copies;
import java.util.List;
import java.util.stream.Stream;

/**
 * All of one train's faults.
 *
 * @param rollMetres how much further a runaway will roll
 */
public record Condition(List<Trouble> troubles, double rollMetres) {
    static final Condition SOUND = new Condition(List.of(), 0);

    public boolean has(Trouble trouble) {
        return troubles.contains(trouble);
    }

    public boolean isImmobile() {
        return has(Trouble.FAILED) || has(Trouble.DRIVERLESS);
    }

    public boolean isRolling() {
        return rollMetres > 0;
    }

    Condition with(Trouble... more) {
        return new Condition(
                Stream.concat(troubles.stream(), Stream.of(more)).distinct().toList(), rollMetres);
    }

    Condition without(Trouble... gone) {
        return new Condition(Copies.minus(troubles, List.of(gone)::contains), rollMetres);
    }

    Condition rolling(double metres) {
        return new Condition(troubles, Math.max(0, metres));
    }
}
