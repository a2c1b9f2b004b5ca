package dev.lineclear.simulator.internal.stock;

import dev.lineclear.model.Copies;
import dev.lineclear.model.TrackId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a timetable says of a train's vehicles, besides the train that they form next.
 *
 * @param joins the uid of the train that it is attached to, where it ends
 * @param portions the uids of the trains that are detached from it, each where that one starts
 * @param stands the track that it is put on, if no other train brings its stock
 * @param since when it is put there, in the seconds of its calls
 */
public record StockMoves(
        @Nullable String joins,
        List<String> portions,
        @Nullable TrackId stands,
        @Nullable Integer since) {
    public static final StockMoves NONE = new StockMoves(null, List.of(), null, null);

    public StockMoves joining(String train) {
        return new StockMoves(train, portions, stands, since);
    }

    public StockMoves detaching(String portion) {
        return new StockMoves(joins, Copies.plus(portions, portion), stands, since);
    }
}
