package dev.lineclear.simulator.timetable;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Tiploc;
import dev.lineclear.simulator.internal.stock.StockMoves;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One train's booked times over its whole journey, of which a layout may hold only a part.
 *
 * @param forms the uid of the train that its stock works next, where the timetable says
 * @param asRequired the path is kept for it, but it runs only when required
 */
public record Schedule(
        String uid,
        Headcode headcode,
        Stock stock,
        List<Call> calls,
        @Nullable String forms,
        boolean asRequired,
        StockMoves moves) {

    public Schedule(String uid, Headcode headcode, Stock stock, List<Call> calls, @Nullable String forms) {
        this(uid, headcode, stock, calls, forms, false);
    }

    public Schedule(
            String uid, Headcode headcode, Stock stock, List<Call> calls, @Nullable String forms, boolean asRequired) {
        this(uid, headcode, stock, calls, forms, asRequired, StockMoves.NONE);
    }

    Schedule workedBy(Stock other) {
        return new Schedule(uid, headcode, other, calls, forms, asRequired, moves);
    }

    Schedule calling(List<Call> others) {
        return new Schedule(uid, headcode, stock, others, forms, asRequired, moves);
    }

    Schedule forming(@Nullable String next) {
        return new Schedule(uid, headcode, stock, calls, next, asRequired, moves);
    }

    Schedule with(StockMoves other) {
        return new Schedule(uid, headcode, stock, calls, forms, asRequired, other);
    }

    public Call origin() {
        return calls.get(0);
    }

    public Call destination() {
        return calls.get(calls.size() - 1);
    }

    /**
     * A timing point. Times are seconds from the midnight before the train starts, so they can pass 24 hours.
     *
     * @param stops false where it only passes, and then both times are the same
     * @param runsRound its locomotive goes to the other end of the train here
     */
    public record Call(
            Tiploc tiploc,
            int arrive,
            int depart,
            boolean stops,
            @Nullable String platform,
            @Nullable String line,
            boolean runsRound) {
        public Call(Tiploc tiploc, int arrive, int depart, boolean stops) {
            this(tiploc, arrive, depart, stops, null, null, false);
        }

        Call at(int arrival, int departure) {
            return new Call(tiploc, arrival, departure, stops, platform, line, runsRound);
        }

        Call in(Tiploc place) {
            return new Call(place, arrive, depart, stops, platform, line, runsRound);
        }

        /** A name that is empty is not given. */
        Call booked(String platformName, String lineName, boolean round) {
            return new Call(
                    tiploc,
                    arrive,
                    depart,
                    stops,
                    platformName.isEmpty() ? null : platformName,
                    lineName.isEmpty() ? null : lineName,
                    round);
        }
    }
}
