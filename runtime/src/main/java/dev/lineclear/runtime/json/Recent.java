package dev.lineclear.runtime.json;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A small cache of a function's latest results. A log names the same few things and times over and over. */
public final class Recent<A, R> implements Function<A, R> {
    private record Result<A, R>(A given, R made) {}

    private final Function<A, R> work;

    /** Threads may overwrite each other's results, which only means working one out again. */
    private final @Nullable Result<A, R>[] results;

    /** {@code slots} must be a power of two. */
    @SuppressWarnings({"unchecked", "rawtypes"})
    public Recent(int slots, Function<A, R> work) {
        this.work = work;
        results = new Result[slots];
    }

    @Override
    public R apply(A given) {
        int hash = given.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (results.length - 1);
        Result<A, R> known = results[slot];
        if (known == null || !known.given().equals(given)) {
            known = new Result<>(given, work.apply(given));
            results[slot] = known;
        }
        return known.made();
    }
}
