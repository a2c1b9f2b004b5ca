package dev.lineclear.proof.seeded;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The random choices of one seed. */
final class SeededRandom {
    private final SplittableRandom random;

    SeededRandom(long seed) {
        // Seeds that follow one another would otherwise begin with like numbers.
        random = new SplittableRandom(seed).split();
    }

    /** From 0 up to the bound, which is left out. */
    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @SafeVarargs
    final <T> T anyOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** One of them, each as often as its weight says. Nothing, if none has any. */
    <T> Optional<T> weighted(Collection<T> choices, ToDoubleFunction<T> weight) {
        T chosen = null;
        double total = 0;
        for (T choice : choices) {
            double own = weight.applyAsDouble(choice);
            total += own;
            if (own > 0 && random.nextDouble() * total < own) {
                chosen = choice;
            }
        }
        return Optional.ofNullable(chosen);
    }
}
