package dev.lineclear.simulator.internal.stock;

/**
 * A join or a division, as one of its two trains has it in its roster.
 *
 * @param key the other train has the same one
 * @param metres the length of the portion that is detached
 */
public record StockChange(Kind kind, String key, int metres) {
    public enum Kind {
        /** It waits for another train to be attached, and goes on. */
        TAKES_ON,
        /** It is attached to another, which goes on. */
        JOINS,
        DETACHES,
        /** It begins as a portion of another train. */
        DETACHED,
        /** Its locomotive is to go to the other end. Planning turns this into a division and a join. */
        RUNS_ROUND
    }

    public static StockChange of(Kind kind, String key) {
        return new StockChange(kind, key, 0);
    }

    public boolean isJoin() {
        return kind == Kind.TAKES_ON || kind == Kind.JOINS;
    }

    /** Whether the driver waits until it has been done. */
    public boolean keepsTrain() {
        return kind != Kind.DETACHED;
    }
}
